source: >-
  Ishibuchi, Akedo and Nojima (2015), Behavior of multi-objective evolutionary algorithms on
  many-objective knapsack problems.
studies: [table2, large, reference_points, items, neighbours, mating, correlated, dependent, dominance, correlation]
runs: 100
test: welch
set: problem.file=knapsack.500.2 evaluations=400000
labels:
  2-500: problem.n_objectives=2 population=100
  4-500: problem.n_objectives=4 population=120
  6-500: problem.n_objectives=6 population=126
  8-500: problem.n_objectives=8 population=120
  10-500: problem.n_objectives=10 population=220
  NSGA-II: ""
  WS: algorithm=moead scalarizer=weighted_sum
  Tchebycheff: algorithm=moead
  PBI 0.01: algorithm=moead scalarizer=pbi scalarizer.theta=0.01
  PBI 0.05: algorithm=moead scalarizer=pbi scalarizer.theta=0.05
  PBI 0.1: algorithm=moead scalarizer=pbi scalarizer.theta=0.1
  PBI 0.5: algorithm=moead scalarizer=pbi scalarizer.theta=0.5
  PBI 1: algorithm=moead scalarizer=pbi scalarizer.theta=1
  PBI 5: algorithm=moead scalarizer=pbi scalarizer.theta=5
  SMS-EMOA: algorithm=sms_emoa
  HypE: algorithm=hype survival.resample=true
  F100: algorithm=f100_nsga2
  F90: algorithm=f90_nsga2
cases:
  - {when: {algorithm: HypE}, costly: true}
  - {when: {algorithm: HypE, problem: 6-500}, runs: 50}
  - {when: {algorithm: HypE, problem: 8-500}, runs: 30}
  - {when: {algorithm: SMS-EMOA, problem: [6-500, 8-500, 10-500]}, costly: true}
  # The paper could not run these at all.
  - {when: {algorithm: SMS-EMOA, problem: [8-500, 10-500]}, runs: 5}
measures:
  far: {name: hypervolume, reference: 0, relative_to: {algorithm: WS}, digits: 1}
  near: {name: hypervolume, reference: 15000, relative_to: {algorithm: WS}, digits: 1}
  Hamming: {name: hamming, digits: 2}
  seconds: {name: seconds, digits: 1}
