# Ranking sees weighted sums of the objectives.
_target_: paretoloom.components.transform.maps.Linear
matrix: null  # required: a row of weights for each new objective, such as [[0.5,0.5],[-0.3,1.3]]
normalise: null  # whether the objectives are scaled to similar sizes; null takes the problem's convention

# tune: no, since it seeks one part of the front
