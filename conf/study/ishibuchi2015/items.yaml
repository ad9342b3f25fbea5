title: Six objectives with 100 to 10,000 items
note: >-
  Hypervolumes are in percent of the mean of WS, which is MOEA/D with the weighted sum. Only the
  first two objectives of 6-500 are the paper's; the other instances are our own draw. Two bits of a
  child are flipped on average, whatever the number of items.
set: problem.n_objectives=6 population=126
axes:
  problem:
    6-100: problem.n_items=100
    6-500: ""
    6-1000: problem.n_items=1000
    6-10000: problem.n_items=10000
  algorithm: [NSGA-II, WS, Tchebycheff, PBI 0.1, PBI 5, SMS-EMOA, HypE, F100, F90]
cases:
  - {when: {problem: [6-100, 6-1000, 6-10000]}, unset: [problem.file]}
  - {when: {problem: [6-100, 6-1000, 6-10000], algorithm: SMS-EMOA}, runs: 10, costly: true}
  - {when: {algorithm: HypE}, runs: 50}
measures: [far]
tables:
  - name: Table X
    title: relative hypervolume from the origin
    where: {measure: far}
    rows: algorithm
    columns: problem
    published:
      NSGA-II: [88.0, 77.8, 75.6, 79.6]
      WS: [100.0, 100.0, 100.0, 100.0]
      Tchebycheff: [97.5, 94.0, 93.1, 80.6]
      PBI 0.1: [96.8, 96.6, 95.7, 98.5]
      PBI 5: [78.4, 73.8, 75.2, 92.8]
      SMS-EMOA: [97.7, 88.4, 86.0, 96.8]
      HypE: [95.3, 92.8, 92.7, 89.0]
      F100: [82.2, 87.2, 92.5, 98.3]
      F90: [88.2, 92.4, 99.3, 100.7]
claims:
  - text: F90 beats NSGA-II on the large instances.
    of: {problem: [6-1000, 6-10000], algorithm: F90}
    is: better
    than: {algorithm: NSGA-II}
  - text: With 10,000 items, F90 beats the weighted sum.
    of: {problem: 6-10000, algorithm: F90}
    is: better
    than: {algorithm: WS}
