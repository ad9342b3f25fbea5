# A random neighbour of the child's subproblem.
_target_: paretoloom.components.selection.neighbourhood.NeighbourhoodSelection
probability: 1.0  # the probability that the parents come from the neighbourhood, and not from the whole population
neighbours: null  # the size of the neighbourhood for mating alone; null takes weights.neighbours

# tune probability: real(0.5, 1)
