title: Similar parents on further problems
note: >-
  The paper gives no reference points for these problems. Ours are the origin, (0, 30,000) for
  Kumar's knapsack, and (10,000, 10,000) for the flowshop.
axes:
  problem: [Kumar, flowshop, 3-500, 4-500]
  mating: [similar in objectives, similar in decisions, dissimilar in objectives, dissimilar in decisions]
  beta: {sweep: mating.beta, values: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]}
cases:
  - {when: {problem: [Kumar, flowshop], beta: [2, 3, 4, 6, 7, 8, 9, 10]}, skip: true}
  - {when: {problem: [Kumar, flowshop], mating: [similar in decisions, dissimilar in decisions]}, skip: true}
  - {when: {problem: [Kumar, flowshop], mating: dissimilar in objectives, beta: 1}, skip: true}
measures:
  hypervolume:
    name: hypervolume
    per: {problem: {Kumar: {reference: [0, 30000]}, flowshop: {reference: 10000}, 3-500: {reference: 0}, 4-500: {reference: 0}}}
figures:
  - name: Figs. 8, 12
    title: 50% attainment surfaces
    kind: attainment
    where: {problem: [Kumar, flowshop]}
    panels: problem
  - {name: Fig. 11, title: a typical run on the flowshop, kind: points, typical: hypervolume, where: {problem: flowshop}}
  - name: Figs. 13, 14
    title: hypervolume over β
    kind: lines
    where: {problem: [3-500, 4-500]}
    panels: problem
    x: beta
claims:
  - text: Similar parents improve NSGA-II on Kumar's knapsack and on the flowshop.
    of: {problem: [Kumar, flowshop], mating: similar in objectives, beta: 5}
    is: better
    than: {beta: 1}
  - text: Similar parents improve NSGA-II with three and four objectives, at the 99.9% level.
    of: {problem: [3-500, 4-500], mating: similar in objectives, beta: 5}
    is: better
    than: {beta: 1}
    alpha: 0.001
