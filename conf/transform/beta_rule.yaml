# Ranking sees weighted sums around the fixed weights, or equal ones (Ishibuchi and Nojima, 2007).
_target_: paretoloom.components.transform.rules.BetaRule
beta: 0.2  # how far the weights of the new objectives lie from the fixed or equal weights
normalise: null  # whether the objectives are scaled to similar sizes; null takes the problem's convention

# tune: no, since it seeks one part of the front
