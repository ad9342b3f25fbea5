title: The number of variables on F2
note: The text does not list the values of the sweep, so they are ours. Means are over the runs that reach the target.
runs: 20
set: history=101
axes:
  problem: [F2]
  algorithm: [DE-MOEA/D]
  variables: {sweep: problem.n_variables, values: [10, 20, 30, 40, 50]}
measures: [evaluations to IGD 0.005]
tables:
  - {name: Section 6.5.2, title: by variables, where: {}, rows: variables, columns: measure, median: true}
figures:
  - {name: Fig. 6.25, title: the number of variables on F2, kind: lines, x: variables}
claims:
  - text: The evaluations that reach the target grow no faster than the number of variables.
    of: {variables: 50}
    is: not_worse
    than: {variables: 10}
    times: 5
