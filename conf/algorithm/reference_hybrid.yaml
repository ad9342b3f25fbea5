# @package _global_
# Finds trade-offs around a reference point: parents are chosen by their distance from it, and survival is that of NSGA-II.
defaults:
  - override /selection: scalar_tournament
  - override /mating: extreme
  - override /survival: rank_and_crowding
  - override /scalarizer: reference_distance
  - override /weights: fixed
  - override /stages: reference_solution
  - override /guidance: _weighted

algorithm: reference_hybrid
