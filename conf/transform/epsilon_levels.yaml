# Ranking sees the ε-constraint fitness under several levels.
_target_: paretoloom.components.transform.maps.EpsilonLevels
levels: null  # required: an entry a new objective, such as [[17000,null],[19000,null]]
penalty: null  # per unit missed; null is 1, or 1000 where normalised
normalise: null  # even out the objectives' scales; null takes the problem's convention

# tune: no, since it seeks one part of the front
