title: The β rule with three and four objectives
axes:
  problem:
    3-500: problem.file=knapsack.500.3 weights.vector=[0.8,0.1,0.1]
    4-500: problem.file=knapsack.500.4
  method: {SOGA: algorithm=soga, NSGA-II: "", generated objectives: transform=beta_rule weights=fixed}
cases:
  - {when: {method: NSGA-II}, unset: [weights]}
measures:
  weighted sum:
    name: weighted_sum
    digits: 1
    per: {problem: {3-500: {weights: [0.8, 0.1, 0.1]}, 4-500: {weights: [0.25, 0.25, 0.25, 0.25]}}}
tables:
  - {name: Section 3.2, title: the best weighted sum, where: {}, rows: method, columns: problem}
figures:
  - {name: Fig. 8a, title: every run on 3-500, kind: distributions, where: {problem: 3-500}}
  - {name: "Figs. 4b, 8b", title: every run on 4-500, kind: distributions, where: {problem: 4-500}}
  - name: Fig. 9
    title: a typical run on the generated objectives of 4-500
    kind: points
    typical: weighted sum
    where: {problem: 4-500, method: generated objectives}
    show: [[1, 2], [3, 4]]
claims:
  - {text: Plain NSGA-II loses to SOGA., of: {method: NSGA-II}, is: worse, than: {method: SOGA}}
  - text: NSGA-II on generated objectives beats SOGA.
    of: {method: generated objectives}
    is: better
    than: {method: SOGA}
