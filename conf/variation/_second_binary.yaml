# The second variation of adaptive, for binary variables.
defaults:
  - _self_
  - crossover: none
  - mutation: _${encoding}

_target_: paretoloom.components.variation.genetic.GeneticVariation
