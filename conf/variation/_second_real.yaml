# The second variation of adaptive, for real variables.
defaults:
  - _self_
  - crossover: clipped_differential
  - mutation: none

_target_: paretoloom.components.variation.genetic.GeneticVariation
