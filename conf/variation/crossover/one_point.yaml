# The genes before a random cut come from one parent, and the rest from the other.
_target_: paretoloom.components.variation.crossover.one_point.OnePointCrossover
probability: 0.8  # the probability of crossing; otherwise the child is a copy of either parent

# tune probability: real(0.3, 1)
