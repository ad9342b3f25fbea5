# Ranking sees the distances from several reference points.
_target_: paretoloom.components.transform.maps.ReferencePoints
points: null  # required: the reference points in the problem's units, such as [[18000,21000],[20000,19000]]
normalise: null  # whether the objectives are scaled to similar sizes; null takes the problem's convention

# tune: no, since it seeks one part of the front
