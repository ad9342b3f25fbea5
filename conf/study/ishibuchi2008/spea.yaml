title: Dynamic mating in SPEA and NSGA-II
note: SPEA has a population and an archive of 100 each, for 2,000 generations.
runs: 100
set: history=11
axes:
  problem: [2-500]
  algorithm: {SPEA: algorithm=spea population=100 evaluations=200000, NSGA-II: ""}
  mating: [plain, dynamic, dynamic without dominated]
measures: [range]
tables:
  - {name: Section 7, title: range, where: {}, rows: mating, columns: algorithm, median: true}
figures:
  - name: Figs. 26, 27
    title: a typical run of SPEA at four moments
    kind: points
    typical: range
    where: {algorithm: SPEA}
    panels: mating
    at: [0.1, 0.2, 0.5, 1]
    front: published
    same_scale: true
  - {name: "Figs. 28, 29, 31", title: range of every run, kind: distributions, where: {}}
claims:
  - text: Dynamic mating widens the range of both algorithms.
    of: {mating: [dynamic, dynamic without dominated]}
    is: better
    than: {mating: plain}
  - text: Passing over dominated candidates helps SPEA further.
    of: {algorithm: SPEA, mating: dynamic without dominated}
    is: better
    than: {mating: dynamic}
