# @package _global_
# As f100_nsga2, but the last tenth of the budget goes to plain NSGA-II on the merged population.
defaults:
  - override /selection: tournament
  - override /survival: rank_and_crowding
  - override /stages: focused_then_merged

algorithm: f90_nsga2
