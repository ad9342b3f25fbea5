title: Mating restriction in DE-NSGA-II on F2
note: >-
  The thesis draws the first parent at random. The second variant keeps NSGA-II's tournament for it.
  The thesis does not say how a variable returns into its bounds: "between" draws it between the
  base vector and the bound, and "redraw" draws it from its whole range.
runs: 20
set: history=21
axes:
  problem: [F2]
  algorithm: [DE-NSGA-II, restricted DE-NSGA-II, restricted after a tournament, DE-MOEA/D]
  bounds: {between: "", redraw: repair=redraw}
measures: [IGD]
tables:
  - {name: Section 6.4.4, title: IGD, where: {}, rows: algorithm, columns: bounds, median: true}
figures:
  - {name: Fig. 6.21, title: a typical run, kind: points, panels: [bounds, algorithm], columns: 4, typical: IGD, front: formula}
claims:
  - text: Mating restriction helps DE-NSGA-II.
    of: {algorithm: restricted DE-NSGA-II}
    is: better
    than: {algorithm: DE-NSGA-II}
  - text: Mating restriction after a tournament helps DE-NSGA-II.
    variant: true
    of: {algorithm: restricted after a tournament}
    is: better
    than: {algorithm: DE-NSGA-II}
  - text: DE-MOEA/D beats DE-NSGA-II with mating restriction.
    of: {algorithm: DE-MOEA/D}
    is: better
    than: {algorithm: restricted DE-NSGA-II}
