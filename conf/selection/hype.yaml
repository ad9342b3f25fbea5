# The best of a few random members, by their sampled share of the hypervolume.
_target_: paretoloom.components.selection.tournament.Tournament
size: 2  # members drawn, with replacement
fitness:
  _target_: paretoloom.components.fitness.shared_hypervolume.SharedHypervolume
  samples: null  # Monte Carlo samples a step; null takes the survival's, or 10000
  reference: null  # null takes the survival's, or the problem's convention

# tune: slow
# tune size: integer(1, 8, log)
