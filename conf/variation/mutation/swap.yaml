# Exchanges two elements of a permutation.
_target_: paretoloom.components.variation.mutation.swap.SwapMutation
probability: 0.5  # per permutation, not per element

# tune probability: real(0.05, 1)
