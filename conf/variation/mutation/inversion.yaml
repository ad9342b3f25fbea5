# Reverses a segment of a permutation, which changes two edges of a tour.
_target_: paretoloom.components.variation.mutation.inversion.InversionMutation
probability: 0.5  # the probability that a permutation is changed

# tune probability: real(0.05, 1)
