title: The most replacements by one child on F2
runs: 20
axes:
  problem: [F2]
  algorithm: [DE-MOEA/D]
  replacements: {sweep: survival.max_replacements, values: [1, 2, 3, 4, 5, 7, 10, 15, 20]}
measures: [IGD]
tables:
  - {name: Section 6.5.1, title: by replacements, where: {}, rows: replacements, columns: measure, median: true}
figures:
  - {name: Fig. 6.23, title: the most replacements by one child on F2, kind: lines, x: replacements, log: y}
claims:
  - text: Two replacements beat ten or more.
    of: {replacements: 2}
    is: better
    than: {replacements: [10, 15, 20]}
  - text: With up to three replacements, the mean IGD is below 0.005.
    of: {replacements: [1, 2, 3]}
    is: better
    than: 0.005
