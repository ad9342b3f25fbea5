# The weighted sum of the objectives.
_target_: paretoloom.components.scalarizer.weighted_sum.WeightedSum
normalise: null  # false, true, or by whose ranges: front or population; null takes the problem's convention

# tune normalise: [false, true]
