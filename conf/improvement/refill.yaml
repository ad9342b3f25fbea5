# Adds the knapsack items that still fit, first those with the highest weighted profit for their weight.
_target_: paretoloom.components.improvement.refill.Refill
