# Moves one element of a permutation to another position.
_target_: paretoloom.components.variation.mutation.shift.ShiftMutation
probability: 0.5  # the probability that a permutation is changed

# tune probability: real(0.05, 1)
