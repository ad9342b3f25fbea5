# For each child, variation.first with a probability and otherwise variation.second.
defaults:
  - _self_
  - /variation@first: genetic
  - /variation@second: genetic

_target_: paretoloom.components.combinators.combined.CombinedVariation
probability: 0.5  # of the first

# tune: no, since its two sides are for you to choose
