# The genes before a random cut from one parent, the rest from the other.
_target_: paretoloom.components.variation.crossover.one_point.OnePointCrossover
probability: 0.8  # of crossing; otherwise the child copies either parent

# tune probability: real(0.3, 1)
