title: The neighbourhood size on F2
runs: 20
axes:
  problem: [F2]
  algorithm: [DE-MOEA/D]
  neighbours: {sweep: weights.neighbours, values: [5, 10, 20, 50, 100, 150, 200, 250, 300]}
measures: [IGD]
tables:
  - {name: Section 6.5.1, title: by neighbours, where: {}, rows: neighbours, columns: measure, median: true}
figures:
  - {name: Fig. 6.22, title: the neighbourhood size on F2, kind: lines, x: neighbours, log: y}
claims:
  - text: 20 neighbours beat 5, and 100 or more.
    of: {neighbours: 20}
    is: better
    than: {neighbours: [5, 100, 150, 200, 250, 300]}
  - text: With 10 to 50 neighbours, the mean IGD is below 0.006.
    of: {neighbours: [10, 20, 50]}
    is: better
    than: 0.006
