# The largest weighted distance from a reference point.
_target_: paretoloom.components.scalarizer.tchebycheff.Tchebycheff
reference: null  # a fixed point in the problem's units; null follows the best values seen
margin: null  # how far beyond those values, relative to them; null takes the problem's convention
normalise: null  # false, true, or by whose ranges: front or population; null takes the problem's convention
zero_weight: null  # the least that a weight counts as; null takes the problem's convention

# tune normalise: [false, true]
