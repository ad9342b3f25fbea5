title: Changing α and β during a run
note: Dynamic is α = β = 10 for the first half of a run, and 1 for the second.
set: history=11
axes:
  problem: [2-500]
  mating: [plain, extreme 10/10, dynamic]
measures: [GD, D1R, range, hypervolume / 1e8]
tables:
  - {name: Section 6, title: four indicators, where: {}, rows: mating, columns: measure}
figures:
  - name: Figs. 23-25
    title: a typical run at four moments
    kind: points
    typical: D1R
    panels: mating
    at: [0.1, 0.2, 0.5, 1]
    front: published
    same_scale: true
claims:
  - text: Changing α and β is better than either fixed setting.
    of: {mating: dynamic, measure: [D1R, hypervolume / 1e8]}
    is: better
    than: {mating: [plain, extreme 10/10]}
  - text: Changing α and β regains the convergence that α = β = 10 loses.
    of: {mating: dynamic, measure: GD}
    is: better
    than: {mating: extreme 10/10}
