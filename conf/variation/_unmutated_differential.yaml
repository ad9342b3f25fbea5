# A part of variation=continuous: differential evolution without mutation.
defaults:
  - _self_
  - crossover: differential
  - mutation: none

_target_: paretoloom.components.variation.genetic.GeneticVariation
