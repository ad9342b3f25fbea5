# For each step, survival.first with a probability and otherwise survival.second.
defaults:
  - _self_
  - /survival@first: rank_and_crowding
  - /survival@second: scalar

_target_: paretoloom.components.combinators.combined.CombinedSurvival
probability: 0.5  # of the first

# tune: no, since its two sides are for you to choose
