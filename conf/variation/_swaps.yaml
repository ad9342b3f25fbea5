defaults:
  - _self_
  - crossover: none
  - mutation: swap

_target_: paretoloom.components.variation.genetic.GeneticVariation
