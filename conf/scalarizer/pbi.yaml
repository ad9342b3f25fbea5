# Penalty-based boundary intersection: the distance along the weight vector, plus theta times the distance from it.
_target_: paretoloom.components.scalarizer.pbi.PBI
theta: 5.0  # the penalty for the distance from the weight vector
reference: null  # a fixed reference point in the problem's units; null follows the best values seen
margin: null  # how far the reference point lies beyond the best values seen, as a share of their size; null takes the problem's convention
normalise: null  # whether each objective is divided by its range: false, true, front (the range of the front) or population (that of the population); null takes the problem's convention

# tune theta: real(0.1, 20, log)
# tune normalise: [false, true]
