# Edge recombination, for tours: the child is made of its parents' edges, the shared ones first.
_target_: paretoloom.components.variation.crossover.edge.EdgeCrossover
probability: 0.8  # the probability of crossing; otherwise the child is a copy of either parent

# tune probability: real(0.3, 1)
