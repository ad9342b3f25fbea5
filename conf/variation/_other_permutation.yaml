# The second variation of versatile, for permutation variables.
defaults:
  - _self_
  - /variation@first: _tours
  - /variation@second: _swaps

_target_: paretoloom.components.combinators.adaptive.AdaptiveVariation
