# A random neighbour of the child's subproblem.
_target_: paretoloom.components.selection.neighbourhood.NeighbourhoodSelection
probability: 1.0  # of staying in the neighbourhood; otherwise the whole population serves
neighbours: null  # size of the neighbourhood for mating alone; null takes weights.neighbours

# tune probability: real(0.5, 1)
