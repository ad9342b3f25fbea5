# For each child, improvement.first with a probability and otherwise improvement.second.
defaults:
  - _self_
  - /improvement@first: none
  - /improvement@second: none

_target_: paretoloom.components.combinators.combined.CombinedImprovement
probability: 0.5  # of the first

# tune: no, since its two sides are for you to choose
