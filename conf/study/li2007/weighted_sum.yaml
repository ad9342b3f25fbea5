title: MOEA/D with the weighted sum
axes:
  problem: [ZDT1, ZDT2, ZDT3]
  algorithm: [WS, Tchebycheff]
measures: [IGD]
tables:
  - {name: Section 4.4.3, title: IGD, where: {}, rows: problem, columns: algorithm, median: true}
figures:
  - {name: Fig. 4.12, title: a typical run, kind: points, where: {algorithm: WS}, panels: problem, typical: IGD, front: formula}
claims:
  - text: The weighted sum fails on the non-convex fronts of ZDT2 and ZDT3.
    of: {problem: [ZDT2, ZDT3], algorithm: WS}
    is: worse
    than: {algorithm: Tchebycheff}
