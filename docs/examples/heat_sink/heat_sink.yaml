# A heat sink, cool and light. From this folder:
#   paretoloom problem=heat_sink.yaml algorithm=auto workers=4 asynchronous=true known=earlier.csv
command: ["{python}", simulate.py]
timeout: 2
on_error: fail
evaluations: 300

senses: {temperature: min, mass: min}
constraint_names: [pressure_excess, gap_shortfall]
variables:
  fins: {type: integer, lower: 6, upper: 36}
  thickness: {type: real, lower: 0.5, upper: 2.5, step: 0.1, unit: mm}
  height: {type: real, lower: 15, upper: 60, unit: mm}
  length: {type: real, lower: 50, upper: 120, unit: mm}
  base: {type: real, lower: 2, upper: 10, step: 0.5, unit: mm}
  air_speed: {type: real, lower: 1, upper: 6, log: true, unit: m/s}
  material: [aluminium, copper, graphite]
  shape: [plate, wavy, pin]
