# Two populations choose from the same children. The first is the result; the second ranks under other constraint handling, and supplies parents.
defaults:
  - _self_
  - /survival@first: strength
  - /survival@second: rank_and_crowding
  - /constraints@second_constraints: push_and_pull

_target_: paretoloom.components.combinators.paired.PairedSurvival
probability: 0.15  # the probability that the parents of a child come from the first population

# tune: slow
# tune probability: real(0, 1)
