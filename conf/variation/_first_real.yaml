# The first variation of adaptive and versatile, for real variables.
defaults:
  - _self_
  - crossover: _real
  - mutation: long_tailed

_target_: paretoloom.components.variation.genetic.GeneticVariation
