# Each child walks by mutation, toward dominating or less crowded solutions.
_target_: paretoloom.components.improvement.paes.PaesWalk
moves: 50  # the most mutants of a walk
failures: 20  # dominated mutants since the last improvement that end a walk
capacity: 100  # of the walk's local archive
divisions: 32  # of each objective's range, for crowding

# tune moves: integer(2, 100, log)
# tune failures: integer(1, 40, log)
