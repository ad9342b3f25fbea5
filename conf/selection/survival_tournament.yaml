# The best of a few random members, by the fitness that survival uses.
_target_: paretoloom.components.selection.tournament.Tournament
size: 2  # the number of members that compete; they are drawn with replacement
fitness:  # how solutions are rated
  _target_: paretoloom.components.fitness.borrowed.SurvivalFitness

# tune size: integer(1, 8, log)
