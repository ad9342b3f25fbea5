# The second population of two_views: angle_penalty, kept full and normalised.
defaults:
  - angle_penalty
  - _self_

fill: true  # the places of empty directions go to the next best solutions
normalise: true  # the objectives are scaled to similar sizes
