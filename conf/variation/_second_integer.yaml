# The second variation of adaptive, for integer variables.
defaults:
  - _self_
  - crossover: clipped_differential
  - mutation: _${encoding}

_target_: paretoloom.components.variation.genetic.GeneticVariation
