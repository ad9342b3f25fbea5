# @package _global_
# Finds the solution nearest to a reference point, in three stages (Ishibuchi and Narukawa, 2005).
defaults:
  - override /selection: scalar_tournament
  - override /survival: scalar
  - override /scalarizer: reference_distance
  - override /weights: fixed
  - override /stages: reference_solution
  - override /guidance: _weighted

algorithm: reference_solution
