# variation.first up to a share of the budget, then variation.second.
defaults:
  - _self_
  - /variation@first: genetic
  - /variation@second: genetic

_target_: paretoloom.components.combinators.combined.CombinedVariation
at: 0.5  # the share of the budget that the first gets

# tune: no, since its two sides are for you to choose
