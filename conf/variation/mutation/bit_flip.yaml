# Flips each bit independently.
_target_: paretoloom.components.variation.mutation.bit_flip.BitFlip
probability: null  # the probability for each bit; null is 1/n for n bits, or 2/n on the knapsack

# tune probability: real(0.2/n, 10/n, log)
