# Each gene from either parent.
_target_: paretoloom.components.variation.crossover.uniform.UniformCrossover
probability: 0.8  # of crossing; otherwise the child copies either parent

# tune probability: real(0.3, 1)
