# One subproblem a solution, with evenly spread weights from the simplex lattice.
_target_: paretoloom.components.weights.lattice.Lattice
neighbours: null  # size of a neighbourhood, itself included; null takes the problem's convention
order: sequential  # in which subproblems breed: sequential or random

# tune neighbours: integer(3, 40, log)
# tune order: [sequential, random]
