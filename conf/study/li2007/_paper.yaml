source: >-
  Li (2007), Combination of evolutionary algorithms with decomposition techniques for
  multiobjective optimization, PhD thesis.
note: Where the thesis draws its best run, we draw the median run.
studies:
  [zdt_dtlz, normalisation, weighted_sum, nbi, small_population, neighbours, variables,
   knapsack, knapsack_neighbours, f_problems, mating_restriction, de_neighbours, de_replacements,
   de_locality, de_variables, de_operators]
runs: 30
test: rank_sum
labels:
  ZDT1: problem=zdt1 population=100 evaluations=25000
  ZDT2: problem=zdt2 population=100 evaluations=25000
  ZDT3: problem=zdt3 population=100 evaluations=25000
  ZDT4: problem=zdt4 population=100 evaluations=25000
  ZDT6: problem=zdt6 population=100 evaluations=25000
  DTLZ1: problem=dtlz1_thesis population=300 evaluations=75000
  DTLZ2: problem=dtlz2_thesis population=300 evaluations=75000
  F1: problem=f1 population=300 evaluations=75000
  F2: problem=f2 population=300 evaluations=150000
  F3: problem=f3 population=300 evaluations=150000
  F4: problem=f4 population=300 evaluations=150000
  F5: problem=f5 population=300 evaluations=150000
  F6: problem=f6 population=300 evaluations=150000
  F7: problem=f7 population=300 evaluations=150000
  F8: problem=f8 population=595 evaluations=148750
  F9: problem=f9 population=595 evaluations=297500
  F10: problem=f10 population=300 evaluations=150000
  F11: problem=f11 population=300 evaluations=150000
  F12: problem=f12 population=300 evaluations=150000
  F13: problem=f13 population=300 evaluations=150000
  F14: problem=f14 population=300 evaluations=150000
  2-250: problem.file=knapsack.250.2 population=150 evaluations=75000
  2-500: problem.file=knapsack.500.2 population=200 evaluations=100000
  2-750: problem.file=knapsack.750.2 population=250 evaluations=125000
  3-250: problem.file=knapsack.250.3 population=351 evaluations=100000
  3-500: problem.file=knapsack.500.3 population=351 evaluations=125000
  3-750: problem.file=knapsack.750.3 population=351 evaluations=150000
  4-250: problem.file=knapsack.250.4 population=455 evaluations=125000
  4-500: problem.file=knapsack.500.4 population=455 evaluations=150000
  4-750: problem.file=knapsack.750.4 population=455 evaluations=175000
  NSGA-II: ""
  # Step 2.1 of Fig. 4.1 draws two distinct parents.
  Tchebycheff: algorithm=moead mating=distinct
  PBI: algorithm=moead mating=distinct scalarizer=pbi
  WS: algorithm=moead mating=distinct scalarizer=weighted_sum
  DE-MOEA/D: algorithm=moead_de
  DE-NSGA-II: algorithm=nsga2_de
  restricted DE-NSGA-II: algorithm=nsga2_de selection=random mating=nearest
  restricted after a tournament: algorithm=nsga2_de mating=nearest
  RM-MEDA: algorithm=rm_meda variation.clusters=25
measures:
  IGD: {name: igd, front: formula, digits: 4}
  evaluations to IGD 0.005: {name: evaluations_to, indicator: igd, front: formula, target: 0.005, digits: 0}
