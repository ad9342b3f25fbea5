# For many objectives: one population by IBEA's indicator, one by RVEA's directions, and shared children.
defaults:
  - _self_
  - /survival@first: indicator
  - /survival@second: _filled_angle_penalty
  - /constraints@second_constraints: feasibility_first

_target_: paretoloom.components.combinators.paired.PairedSurvival
probability: 0.5  # that a child's parents come from the first population

# tune probability: real(0.1, 0.9)
