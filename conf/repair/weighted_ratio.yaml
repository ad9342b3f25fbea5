# Removes knapsack items until the rest fits, first those with the lowest weighted profit for their weight (Ishibuchi and Narukawa, 2005).
_target_: paretoloom.components.repair.weighted_ratio.WeightedRatioRepair
vector: null  # the importance of each objective; null takes the child's weights, or equal ones
normalise: null  # whether profits and weights are divided by their totals; null takes the problem's convention
