title: The hybrid of scalar and Pareto fitness on 4-500
set: problem.file=knapsack.500.4 algorithm=scalar_hybrid
axes:
  objectives: {original: "", generated: transform=beta_rule}
  P_PS: {sweep: selection.probability, values: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]}
  P_GU: {sweep: survival.probability, values: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]}
measures:
  weighted sum: {name: weighted_sum, weights: [0.25, 0.25, 0.25, 0.25], digits: 1}
tables:
  - name: Section 4
    title: the best weighted sum
    where: {P_PS: [0, 0.5, 1], P_GU: [0, 0.5, 1]}
    rows: [objectives, P_GU]
    columns: P_PS
figures:
  - {name: Fig. 10, title: the best weighted sum, kind: heatmap, where: {}, x: P_PS, y: P_GU}
claims:
  - text: The scalar fitness improves NSGA-II.
    of: {objectives: original, P_PS: 0.5, P_GU: 0.5}
    is: better
    than: {P_PS: 0, P_GU: 0}
  - text: Pareto parents with scalar survival beat SOGA.
    of: {objectives: original, P_PS: 0, P_GU: 1}
    is: better
    than: {P_PS: 1}
  - text: On generated objectives, plain NSGA-II beats the hybrid of Pareto parents and scalar survival.
    of: {objectives: generated, P_PS: 0, P_GU: 0}
    is: better
    than: {objectives: original, P_GU: 1}
