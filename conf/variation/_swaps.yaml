# A part of variation=versatile, for assignments: swap mutation alone.
defaults:
  - _self_
  - crossover: none
  - mutation: swap

_target_: paretoloom.components.variation.genetic.GeneticVariation
