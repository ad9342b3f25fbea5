# For many objectives: two populations share their children. One ranks by IBEA's indicator, and the other by RVEA's directions.
defaults:
  - _self_
  - /survival@first: indicator
  - /survival@second: _filled_angle_penalty
  - /constraints@second_constraints: feasibility_first

_target_: paretoloom.components.combinators.paired.PairedSurvival
probability: 0.5  # the probability that the parents of a child come from the first population

# tune probability: real(0.1, 0.9)
