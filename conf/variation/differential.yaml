# Differential evolution, then mutation. Its parameters are those of variation/crossover=differential.
defaults:
  - _self_
  - crossover: differential
  - mutation: _${encoding}

_target_: paretoloom.components.variation.genetic.GeneticVariation
# Messages tell this option from `genetic` by the class named here.
crossover:  # differential evolution, unless you choose another crossover
  _target_: paretoloom.components.variation.crossover.differential.DifferentialCrossover

# tune: no, since it is genetic with another crossover
