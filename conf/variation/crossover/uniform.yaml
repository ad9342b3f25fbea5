# Each gene comes from either parent, with equal probability.
_target_: paretoloom.components.variation.crossover.uniform.UniformCrossover
probability: 0.8  # the probability of crossing; otherwise the child is a copy of either parent

# tune probability: real(0.3, 1)
