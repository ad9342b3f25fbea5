# A part of variation=versatile, for tours: edge recombination, then inversion.
defaults:
  - _self_
  - crossover: edge
  - mutation: inversion

_target_: paretoloom.components.variation.genetic.GeneticVariation
