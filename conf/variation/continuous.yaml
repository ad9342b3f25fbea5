# For unknown problems with real variables: SBX makes 60% of the children. Differential evolution makes the rest, later together with cma.
defaults:
  - _self_
  - /variation@first: genetic
  - /variation@second: _differential_then_cma

_target_: paretoloom.components.combinators.combined.CombinedVariation
probability: 0.6  # the probability of SBX; it is fixed, since the rare jumps of SBX are worth more than its survival rate shows

# tune: slow
# tune probability: real(0.1, 0.9)
