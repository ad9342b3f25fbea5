# A part of variation=continuous: differential evolution or cma, with odds that adapt.
defaults:
  - _self_
  - /variation@first: _unmutated_differential
  - /variation@second: cma

_target_: paretoloom.components.combinators.adaptive.AdaptiveVariation
