title: Dominance and convergence of NSGA-II over a run
note: >-
  The paper used 1,000 runs, and 10 with a population of 5,000. Counts are of the first 100
  generations. The paper states 400,000 evaluations; we added 100,000 after seeing its values.
set: population=100
axes:
  problem: {2-500: problem.n_objectives=2, 6-500: problem.n_objectives=6, 10-500: problem.n_objectives=10}
  search:
    plain: history=41
    focused: history=41 transform=focus transform.epsilon=1
    population 100: count_merged=true history=101 evaluations=10100
    population 5000: count_merged=true history=21 evaluations=505000 population=5000
    correlated: count_merged=true history=101 evaluations=10100 problem.extra_objectives=correlated problem.correlation=0.8
  evaluations: {as stated: "", 100000: evaluations=100000}
cases:
  - {when: {evaluations: 100000, search: [population 100, population 5000, correlated]}, skip: true}
  - {when: {search: population 5000}, runs: 10, costly: true}
measures:
  non-dominated solutions: {name: merged_count, digits: 1}
  MaxSum: {name: max_sum}
  plain dominated: {name: coverage, by: {search: focused}, of: {search: plain}, digits: 2}
  focused dominated: {name: coverage, by: {search: plain}, of: {search: focused}, digits: 2}
tables:
  - name: Section IV.B
    title: percent of one search's front that the other dominates
    where: {search: plain, measure: [plain dominated, focused dominated]}
    rows: [evaluations, measure]
    columns: problem
    published:
      as stated, plain dominated: &plain [15.23, 53.58, 65.43]
      as stated, focused dominated: &focused [24.70, 0.00, 0.00]
      100000, plain dominated: *plain
      100000, focused dominated: *focused
  - name: Figs. 10, 13, 17
    title: non-dominated solutions among parents and children after 100 generations
    where: {search: [population 100, population 5000, correlated], evaluations: as stated, measure: non-dominated solutions}
    rows: search
    columns: problem
figures:
  - name: Figs. 10, 13, 17
    title: non-dominated solutions among parents and children
    kind: curves
    where: {search: [population 100, population 5000, correlated], evaluations: as stated, measure: non-dominated solutions}
    panels: search
  - name: Figs. 11, 12
    title: MaxSum
    kind: curves
    where: {search: [plain, focused], evaluations: as stated, measure: MaxSum}
    panels: search
    percent_of_start: true
claims:
  - text: With many objectives, the focused search converges further.
    of: {problem: [6-500, 10-500], search: focused, evaluations: as stated, measure: MaxSum}
    is: better
    than: {search: plain}
  - text: With ten random objectives, more solutions are non-dominated than a population of 100 holds.
    of: {problem: 10-500, search: population 100, evaluations: as stated, measure: non-dominated solutions}
    is: better
    than: 100
  - text: With six or ten objectives, more are non-dominated than a population of 5,000 holds.
    of: {problem: [6-500, 10-500], search: population 5000, evaluations: as stated, measure: non-dominated solutions}
    is: better
    than: 5000
  - text: With ten correlated objectives, fewer than 100 are non-dominated even after 100 generations.
    of: {problem: 10-500, search: correlated, evaluations: as stated, measure: non-dominated solutions}
    is: worse
    than: 100
