# For unknown real problems: SBX for 60% of the children, and DE or later also cma for the rest.
defaults:
  - _self_
  - /variation@first: genetic
  - /variation@second: _differential_then_cma

_target_: paretoloom.components.combinators.combined.CombinedVariation
probability: 0.6  # of SBX; it is fixed, since SBX's rare jumps count for more than its survival rate shows

# tune: slow
# tune probability: real(0.1, 0.9)
