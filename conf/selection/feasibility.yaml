# The best of a few random members, by violation alone; at random among feasible ones.
_target_: paretoloom.components.selection.tournament.Tournament
size: 2  # members drawn, with replacement
fitness:
  _target_: paretoloom.components.fitness.feasibility.Feasibility

# tune size: integer(1, 8, log)
