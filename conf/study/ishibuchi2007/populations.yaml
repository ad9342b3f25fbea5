title: Where the population goes
note: >-
  The paper's figures show single runs. Its text does not give the probabilities of Fig. 1b;
  ours are 0.1 for crossover and 0.01 for mutation.
runs: 10
set: history=101
axes:
  method:
    NSGA-II: ""
    less crossover and more mutation: variation.crossover.probability=0.1 variation.mutation.probability=0.01
    SOGA: algorithm=soga
    Eqs. 6 and 7: transform=linear transform.matrix=[[0.5,0.5],[-0.3,1.3]]
    beta 0.3: transform=beta_rule weights=fixed weights.vector=[0.3,0.7] transform.beta=0.3
    beta 0.5: transform=beta_rule weights=fixed weights.vector=[0.3,0.7] transform.beta=0.5
    two references: transform=reference_points transform.points=[[18000,21000],[20000,19000]]
    two levels: transform=epsilon_levels transform.levels=[[17000,null],[19000,null]]
    f2 plus and minus 0.3 f1: transform=plus_minus transform.objective=f2 transform.helper=f1
measures:
  range: {name: range, digits: 0}
  GD: {name: gd, front: published, digits: 1}
  best f2: {name: weighted_sum, weights: [0, 1], digits: 1}
tables:
  - {name: "Sections 1, 3.1, 5", title: the final fronts, where: {}, rows: method, columns: measure}
figures:
  - name: Figs. 1, 3b, 5b, 7, 11, 12
    title: a typical run at three moments
    kind: points
    typical: GD
    panels: method
    at: [0.01, 0.05, 1]
    front: published
    same_scale: true
claims:
  - text: Less crossover and more mutation widen the front.
    of: {method: less crossover and more mutation, measure: range}
    is: better
    than: {method: NSGA-II}
  - text: Less crossover and more mutation cost convergence.
    of: {method: less crossover and more mutation, measure: GD}
    is: worse
    than: {method: NSGA-II}
  - text: A larger β spreads the solutions further.
    of: {method: beta 0.5, measure: range}
    is: better
    than: {method: beta 0.3}
  - text: f2 ± 0.3 f1 finds a better f2 than the original objectives.
    of: {method: f2 plus and minus 0.3 f1, measure: best f2}
    is: better
    than: {method: NSGA-II}
