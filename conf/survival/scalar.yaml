# The best of parents and children, by the scalarizer under fixed weights.
_target_: paretoloom.components.survival.truncation.Truncation
fitness:
  _target_: paretoloom.components.fitness.scalar.ScalarFitness
ties: null  # random, or by_position, which favours the last objective; null takes the problem's convention

# tune: no, since it seeks one part of the front
