defaults:
  - _self_
  - crossover: edge
  - mutation: inversion

_target_: paretoloom.components.variation.genetic.GeneticVariation
