# The weighted sum of the objectives.
_target_: paretoloom.components.scalarizer.weighted_sum.WeightedSum
normalise: null  # whether each objective is divided by its range: false, true, front (the range of the front) or population (that of the population); null takes the problem's convention

# tune normalise: [false, true]
