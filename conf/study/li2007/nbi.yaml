title: Normal boundary intersection against MOEA/D
axes:
  problem: [ZDT1, ZDT2, ZDT3, ZDT4, ZDT6]
  algorithm:
    MOEA/D: algorithm=moead mating=distinct
    NBI: algorithm=nbi
    NBI with known minima: >-
      algorithm=nbi
      stages.minima=[[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0],[1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]]
cases:
  - {when: {problem: [ZDT3, ZDT4, ZDT6], algorithm: NBI with known minima}, skip: true}
measures: [IGD]
tables:
  - {name: Section 4.5.2, title: IGD, where: {}, rows: problem, columns: algorithm, median: true}
figures:
  - name: Figs. 4.14, 4.15
    title: a typical run
    kind: points
    where: {algorithm: [NBI, NBI with known minima]}
    panels: [algorithm, problem]
    typical: IGD
    front: formula
claims:
  - text: NBI fails on ZDT3, ZDT4 and ZDT6, which have local optima.
    of: {problem: [ZDT3, ZDT4, ZDT6], algorithm: NBI}
    is: worse
    than: {algorithm: MOEA/D}
  - text: NBI loses to MOEA/D on ZDT1 and ZDT2 too.
    of: {problem: [ZDT1, ZDT2], algorithm: NBI}
    is: worse
    than: {algorithm: MOEA/D}
  - text: Given the individual minima, NBI does as well as MOEA/D on ZDT1 and ZDT2.
    of: {algorithm: NBI with known minima}
    is: not_worse
    than: {algorithm: MOEA/D}
