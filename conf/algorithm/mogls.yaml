# @package _global_
# MOGLS: each child gets a random weight vector, and parents that are among the best for it (Jaszkiewicz, 2002).
defaults:
  - override /selection: elite
  - override /survival: elite_queue
  - override /archive: unbounded
  - override /scalarizer: tchebycheff
  - override /weights: random
  - override /guidance: _guided

algorithm: mogls
