# Flips each bit independently.
_target_: paretoloom.components.variation.mutation.bit_flip.BitFlip
probability: null  # per bit; null is 1/n, or 2/n on the knapsack

# tune probability: real(0.2/n, 10/n, log)
