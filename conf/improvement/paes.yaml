# Each child walks by mutation, toward dominating or less crowded solutions.
_target_: paretoloom.components.improvement.paes.PaesWalk
moves: 50  # the greatest number of mutants in a walk
failures: 20  # a walk ends after this many dominated mutants since its last improvement
capacity: 100  # the size of the walk's local archive
divisions: 32  # the number of grid cells along each objective, by which crowding is measured

# tune moves: integer(2, 100, log)
# tune failures: integer(1, 40, log)
