# The largest weighted shortfall from a reference point, which solutions may surpass.
_target_: paretoloom.components.scalarizer.achievement.Achievement
reference: null  # a fixed reference point in the problem's units; null follows the best values seen
margin: null  # how far the reference point lies beyond the best values seen, as a share of their size; null takes the problem's convention
normalise: null  # whether each objective is divided by its range: false, true, front (the range of the front) or population (that of the population); null takes the problem's convention
zero_weight: null  # a smaller weight counts as this value; null takes the problem's convention

# tune normalise: [false, true]
