title: MOEA/D against MOGLS on nine knapsacks
note: >-
  IGD is against the front of the linear relaxation, rebuilt as the thesis describes. The repair
  "as printed" is Eq. (5.4); "refilled" then adds the items that still fit, which the thesis does not state.
  "Greedy start" keeps the printed repair and packs the first population greedily, although the
  thesis says that its start is random. Both were added after seeing Table 5.4.
test: welch
set: >-
  archive=unbounded repair=marginal variation/crossover=one_point variation.crossover.probability=1
  variation.mutation.probability=0.01 mating=distinct history=6
axes:
  problem: [2-250, 2-500, 2-750, 3-250, 3-500, 3-750, 4-250, 4-500, 4-750]
  scalarizer: {Tchebycheff: "", WS: scalarizer=weighted_sum}
  algorithm: {MOEA/D: algorithm=moead, MOGLS: algorithm=mogls}
  repair: {as printed: "", refilled: improvement=refill, greedy start: initialisation=relaxation}
cases:
  - {when: {algorithm: MOGLS, problem: 3-250}, set: population=200}
  - {when: {algorithm: MOGLS, problem: 3-500}, set: population=250}
  - {when: {algorithm: MOGLS, problem: 3-750}, set: population=300}
  - {when: {algorithm: MOGLS, problem: 4-250}, set: population=250}
  - {when: {algorithm: MOGLS, problem: 4-500}, set: population=300}
  - {when: {algorithm: MOGLS, problem: 4-750}, set: population=350}
measures:
  IGD: {name: igd, front: relaxation, digits: 0}
  MOGLS dominated: {name: coverage, by: {algorithm: MOEA/D}, of: {algorithm: MOGLS}, digits: 2}
  MOEA/D dominated: {name: coverage, by: {algorithm: MOGLS}, of: {algorithm: MOEA/D}, digits: 2}
  seconds: {name: seconds, digits: 2}
tables:
  - name: Table 5.2
    title: seconds per run
    where: {repair: as printed, measure: seconds}
    rows: problem
    columns: [scalarizer, algorithm]
    note: The thesis's are on a 3.2 GHz Pentium.
    published:
      2-250: [3.93, 26.47, 3.70, 29.37]
      2-500: [10.40, 70.80, 9.40, 72.97]
      2-750: [20.13, 127.30, 17.87, 129.60]
      3-250: [7.00, 81.70, 6.53, 78.17]
      3-500: [17.50, 147.70, 15.30, 137.13]
      3-750: [31.90, 219.30, 26.73, 202.47]
      4-250: [17.33, 188.80, 19.60, 186.17]
      4-500: [42.60, 292.10, 45.17, 287.60]
      4-750: [75.17, 425.33, 70.93, 396.20]
  - name: Table 5.3
    title: percent of one front that the other dominates
    where: {repair: as printed, algorithm: MOEA/D, measure: [MOGLS dominated, MOEA/D dominated]}
    rows: problem
    columns: [scalarizer, measure]
    published:
      2-250: [93.17, 3.99, 45.06, 40.81]
      2-500: [95.45, 3.54, 55.93, 29.47]
      2-750: [97.22, 2.21, 73.98, 15.85]
      3-250: [78.83, 7.88, 45.22, 21.76]
      3-500: [90.97, 2.42, 61.74, 10.09]
      3-750: [98.03, 0.39, 78.01, 4.33]
      4-250: [29.01, 26.48, 19.34, 26.11]
      4-500: [35.98, 14.44, 25.53, 16.41]
      4-750: [52.70, 6.49, 41.40, 8.52]
  - name: Table 5.4
    title: IGD with the repair as printed
    headline: true
    where: {repair: as printed, measure: IGD}
    rows: problem
    columns: [scalarizer, algorithm]
    published: &igd
      2-250: [54.10, 96.38, 37.17, 38.18]
      2-500: [184.85, 328.00, 79.07, 98.63]
      2-750: [437.07, 765.66, 166.04, 274.20]
      3-250: [158.71, 217.25, 97.75, 141.21]
      3-500: [489.27, 701.70, 270.31, 419.15]
      3-750: [960.17, 1378.64, 446.12, 768.30]
      4-250: [253.23, 301.32, 176.52, 266.17]
      4-500: [763.96, 964.41, 431.94, 725.16]
      4-750: [1546.44, 1994.78, 761.57, 1246.54]
  - name: Table 5.4
    title: IGD with a refill
    headline: true
    where: {repair: refilled, measure: IGD}
    rows: problem
    columns: [scalarizer, algorithm]
    published: *igd
  - name: Table 5.4
    title: IGD with a greedy first population
    headline: true
    where: {repair: greedy start, measure: IGD}
    rows: problem
    columns: [scalarizer, algorithm]
    published: *igd
figures:
  - name: Figs. 5.3-5.5
    title: IGD over a run
    kind: curves
    where: {repair: as printed, measure: IGD}
    panels: problem
    log: y
  - name: Fig. 5.6
    title: a typical run
    kind: points
    where: {repair: as printed, problem: [2-250, 2-500, 2-750]}
    panels: [scalarizer, problem]
    typical: IGD
    front: relaxation
claims:
  - text: MOEA/D has a better IGD than MOGLS, with the repair as printed.
    of: {algorithm: MOEA/D, repair: as printed, measure: IGD}
    is: better
    than: {algorithm: MOGLS}
  - text: MOEA/D has a better IGD than MOGLS, with a refill or a greedy start.
    variant: true
    of: {algorithm: MOEA/D, repair: [refilled, greedy start], measure: IGD}
    is: better
    than: {algorithm: MOGLS}
  - text: The weighted sum beats Tchebycheff in both algorithms.
    of: {scalarizer: WS, repair: as printed, measure: IGD}
    is: better
    than: {scalarizer: Tchebycheff}
