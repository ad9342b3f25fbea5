title: MOEA/D against NSGA-II on ZDT and DTLZ
note: Tchebycheff and PBI are MOEA/D. DTLZ1 and DTLZ2 are the thesis's variants.
set: history=26
axes:
  problem: [ZDT1, ZDT2, ZDT3, ZDT4, ZDT6, DTLZ1, DTLZ2]
  algorithm: [NSGA-II, Tchebycheff, PBI]
measures:
  IGD: {name: igd, front: formula, digits: 4}
  NSGA-II dominated: {name: coverage, by: {algorithm: Tchebycheff}, of: {algorithm: NSGA-II}, digits: 2}
  MOEA/D dominated: {name: coverage, by: {algorithm: NSGA-II}, of: {algorithm: Tchebycheff}, digits: 2}
  seconds: {name: seconds, digits: 2}
tables:
  - name: Table 4.1
    title: seconds per run
    where: {algorithm: [NSGA-II, Tchebycheff], measure: seconds}
    rows: problem
    columns: algorithm
    note: The thesis's are on a 3.2 GHz Pentium. Ours include the snapshots.
    published:
      ZDT1: [1.03, 0.60]
      ZDT2: [1.00, 0.47]
      ZDT3: [1.03, 0.57]
      ZDT4: [0.77, 0.33]
      ZDT6: [0.73, 0.27]
      DTLZ1: [10.27, 1.20]
      DTLZ2: [8.37, 1.10]
  - name: Table 4.2
    title: percent of one front that the other dominates
    where: {algorithm: Tchebycheff, measure: [NSGA-II dominated, MOEA/D dominated]}
    rows: problem
    columns: measure
    published:
      ZDT1: [15.88, 1.64]
      ZDT2: [15.53, 5.37]
      ZDT3: [14.61, 2.92]
      ZDT4: [10.74, 23.09]
      ZDT6: [99.56, 0]
      DTLZ1: [7.84, 0.49]
      DTLZ2: [9.91, 0]
  - name: Tables 4.3, 4.4
    title: IGD
    headline: true
    where: {measure: IGD}
    rows: problem
    columns: algorithm
    median: true
    published:
      ZDT1: [0.0050, 0.0055, 0.0211]
      ZDT2: [0.0049, 0.0079, 0.0376]
      ZDT3: [0.0065, 0.0143, 0.0249]
      ZDT4: [0.0182, 0.0076, 0.0265]
      ZDT6: [0.0169, 0.0042, 0.0165]
      DTLZ1: [0.0648, 0.0317, 0.0232]
      DTLZ2: [0.0417, 0.0389, 0.0280]
figures:
  - {name: Fig. 4.4, title: IGD over a run, kind: curves, where: {measure: IGD}, panels: problem, log: y}
  - name: Figs. 4.5, 4.6, 4.11
    title: a typical run on ZDT
    kind: points
    where: {problem: [ZDT1, ZDT2, ZDT3, ZDT4, ZDT6]}
    panels: [problem, algorithm]
    typical: IGD
    front: formula
  - name: Figs. 4.7, 4.10
    title: a typical run on DTLZ
    kind: points
    where: {problem: [DTLZ1, DTLZ2]}
    panels: [problem, algorithm]
    typical: IGD
claims:
  - text: MOEA/D has the better IGD on ZDT4, ZDT6 and both DTLZ problems.
    of: {problem: [ZDT4, ZDT6, DTLZ1, DTLZ2], algorithm: Tchebycheff, measure: IGD}
    is: better
    than: {algorithm: NSGA-II}
  - text: MOEA/D dominates more of NSGA-II's front than the reverse, except on ZDT4.
    of: {problem: [ZDT1, ZDT2, ZDT3, ZDT6, DTLZ1, DTLZ2], algorithm: Tchebycheff, measure: NSGA-II dominated}
    is: better
    than: {measure: MOEA/D dominated}
  - text: PBI is the best on three objectives.
    of: {problem: [DTLZ1, DTLZ2], algorithm: PBI, measure: IGD}
    is: better
    than: {algorithm: [NSGA-II, Tchebycheff]}
