# @package _global_
# For expensive problems: Gaussian processes choose the design with the largest expected hypervolume improvement.
defaults:
  - override /initialisation: latin_hypercube
  - override /selection: tournament
  - override /variation: model_search
  - override /survival: rank_and_crowding
  - override /archive: unbounded

algorithm: ehvi
evaluations: 100  # a small budget, since each evaluation is expensive
brood: 1  # the models learn from each result before they choose the next design
unique: true  # no design is evaluated twice
