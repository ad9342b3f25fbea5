# Ranking sees the distances from several reference points.
_target_: paretoloom.components.transform.maps.ReferencePoints
points: null  # required: in the problem's units, such as [[18000,21000],[20000,19000]]
normalise: null  # even out the objectives' scales; null takes the problem's convention

# tune: no, since it seeks one part of the front
