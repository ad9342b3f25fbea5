title: Similar and dissimilar parents on the 2-500 knapsack
note: Similar and dissimilar mates are the nearest and the farthest of β = 5 candidates.
axes:
  problem: [2-500]
  mating: [plain, similar, dissimilar]
measures: [GD, D1R, range, hypervolume / 1e8]
tables:
  - name: Table 1
    title: four indicators
    headline: true
    where: {}
    rows: mating
    columns: measure
    published:
      plain: [104.67, 518.06, 2754.28, 3.81]
      similar: [94.67, 444.36, 3133.46, 3.84]
figures:
  - {name: Fig. 2, title: 50% attainment surfaces, kind: attainment, front: published}
claims:
  - text: Similar parents improve GD, D1R and range, at the 99.9% level.
    of: {mating: similar, measure: [GD, D1R, range]}
    is: better
    than: {mating: plain}
    alpha: 0.001
  - text: Similar parents improve the hypervolume, at the 99.9% level.
    of: {mating: similar, measure: hypervolume / 1e8}
    is: better
    than: {mating: plain}
    test: welch
    alpha: 0.001
  - {text: Dissimilar parents do not help., of: {mating: dissimilar}, is: not_better, than: {mating: plain}}
