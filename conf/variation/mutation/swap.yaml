# Exchanges two elements of a permutation.
_target_: paretoloom.components.variation.mutation.swap.SwapMutation
probability: 0.5  # the probability that a permutation is changed

# tune probability: real(0.05, 1)
