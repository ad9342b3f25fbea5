# Edge recombination, for tours: the child is made of its parents' edges, the shared ones first.
_target_: paretoloom.components.variation.crossover.edge.EdgeCrossover
probability: 0.8  # of crossing; otherwise the child copies either parent

# tune probability: real(0.3, 1)
