title: The neighbourhood size on ZDT1
note: The text does not list the values of the sweep, so they are ours.
axes:
  problem: [ZDT1]
  algorithm: [Tchebycheff]
  neighbours: {sweep: weights.neighbours, values: [2, 3, 5, 10, 20, 30, 50, 70, 100]}
measures: [IGD]
tables:
  - {name: Section 4.6.2, title: by neighbours, where: {}, rows: neighbours, columns: measure, median: true}
figures:
  - {name: Fig. 4.17, title: the neighbourhood size on ZDT1, kind: lines, x: neighbours, log: y}
claims:
  - text: A very small neighbourhood works badly.
    of: {neighbours: [2, 3]}
    is: worse
    than: {neighbours: 20}
  - text: A large neighbourhood does no harm.
    of: {neighbours: [50, 100]}
    is: not_worse
    than: {neighbours: 20}
