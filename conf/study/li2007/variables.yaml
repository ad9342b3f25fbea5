title: The number of variables on ZDT1
note: The text does not list the values of the sweep, so they are ours. Snapshots are 1,000 evaluations apart.
axes:
  problem: [ZDT1]
  algorithm: [Tchebycheff]
  variables: {sweep: problem.n_variables, values: [10, 20, 30, 40, 50, 60, 70, 80, 90, 100]}
cases:
  - {when: {}, set: evaluations=100000 history=101}
measures: [evaluations to IGD 0.005]
tables:
  - {name: Section 4.6.3, title: by variables, where: {}, rows: variables, columns: measure, median: true}
figures:
  - {name: Fig. 4.18, title: the number of variables on ZDT1, kind: lines, x: variables}
claims:
  - text: The evaluations that reach the target grow no faster than the number of variables.
    of: {variables: 100}
    is: not_worse
    than: {variables: 10}
    times: 10
