# Penalty-based boundary intersection: distance along the weight vector plus theta times across it.
_target_: paretoloom.components.scalarizer.pbi.PBI
theta: 5.0
reference: null  # a fixed point in the problem's units; null follows the best values seen
margin: null  # how far beyond those values, relative to them; null takes the problem's convention
normalise: null  # false, true, or by whose ranges: front or population; null takes the problem's convention

# tune theta: real(0.1, 20, log)
# tune normalise: [false, true]
