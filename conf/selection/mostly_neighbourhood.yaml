# A random neighbour of the child's subproblem, and now and then any member (Li, 2007).
_target_: paretoloom.components.selection.neighbourhood.NeighbourhoodSelection
probability: 0.9  # of staying in the neighbourhood; otherwise the whole population serves
neighbours: null  # size of the neighbourhood for mating alone; null takes weights.neighbours

# tune: no, since it is neighbourhood with other values
# tune probability: real(0.5, 1)
