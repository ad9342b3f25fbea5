# The best of a few random members, by the scalarizer under fixed weights.
_target_: paretoloom.components.selection.tournament.Tournament
size: 2  # the number of members that compete; they are drawn with replacement
fitness:  # how solutions are rated
  _target_: paretoloom.components.fitness.scalar.ScalarFitness

# tune size: integer(1, 8, log)
