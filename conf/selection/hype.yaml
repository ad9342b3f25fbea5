# The best of a few random members, by their sampled share of the hypervolume.
_target_: paretoloom.components.selection.tournament.Tournament
size: 2  # the number of members that compete; they are drawn with replacement
fitness:  # how solutions are rated
  _target_: paretoloom.components.fitness.shared_hypervolume.SharedHypervolume
  samples: null  # the number of Monte Carlo samples per step; null takes that of the survival, or 10000
  reference: null  # the reference point of the hypervolume; null takes that of the survival, or the problem's convention

# tune: slow
# tune size: integer(1, 8, log)
