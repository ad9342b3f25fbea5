# For each child, selection.first with a probability and otherwise selection.second.
defaults:
  - _self_
  - /selection@first: tournament
  - /selection@second: random

_target_: paretoloom.components.combinators.combined.CombinedSelection
probability: 0.5  # of the first

# tune: no, since its two sides are for you to choose
