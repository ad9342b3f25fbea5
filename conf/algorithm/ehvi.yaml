# @package _global_
# For expensive problems: Gaussian processes, and the expected hypervolume improvement.
defaults:
  - override /initialisation: latin_hypercube
  - override /selection: tournament
  - override /variation: model_search
  - override /survival: rank_and_crowding
  - override /archive: unbounded

algorithm: ehvi
evaluations: 100
brood: 1
unique: true
