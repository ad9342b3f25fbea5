# Reverses a segment of a permutation, which changes two edges of a tour.
_target_: paretoloom.components.variation.mutation.inversion.InversionMutation
probability: 0.5  # per permutation, not per element

# tune probability: real(0.05, 1)
