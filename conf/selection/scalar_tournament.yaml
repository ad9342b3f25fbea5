# The best of a few random members, by the scalarizer under fixed weights.
_target_: paretoloom.components.selection.tournament.Tournament
size: 2  # members drawn, with replacement
fitness:
  _target_: paretoloom.components.fitness.scalar.ScalarFitness

# tune size: integer(1, 8, log)
