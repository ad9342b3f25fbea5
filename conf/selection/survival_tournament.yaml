# The best of a few random members, by the fitness that survival uses.
_target_: paretoloom.components.selection.tournament.Tournament
size: 2  # members drawn, with replacement
fitness:
  _target_: paretoloom.components.fitness.borrowed.SurvivalFitness

# tune size: integer(1, 8, log)
