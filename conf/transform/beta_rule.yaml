# Ranking sees weighted sums around the fixed weights, or equal ones (Ishibuchi and Nojima, 2007).
_target_: paretoloom.components.transform.rules.BetaRule
beta: 0.2  # how far their weights lie from those
normalise: null  # even out the objectives' scales; null takes the problem's convention

# tune: no, since it seeks one part of the front
