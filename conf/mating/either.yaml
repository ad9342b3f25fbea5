# For each child, mating.first with a probability and otherwise mating.second.
defaults:
  - _self_
  - /mating@first: extreme
  - /mating@second: independent

_target_: paretoloom.components.combinators.combined.CombinedMating
probability: 0.5  # of the first

# tune: no, since its two sides are for you to choose
