# Keeps the best of parents and children, by the scalarizer under fixed weights.
_target_: paretoloom.components.survival.truncation.Truncation
fitness:  # how solutions are rated
  _target_: paretoloom.components.fitness.scalar.ScalarFitness
ties: null  # how ties for the last places are settled: random, or by_position, which favours the last objective; null takes the problem's convention

# tune: no, since it seeks one part of the front
