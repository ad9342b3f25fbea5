# Ranking sees the ε-constraint fitness under several levels.
_target_: paretoloom.components.transform.maps.EpsilonLevels
levels: null  # required: the levels of each new objective, such as [[17000,null],[19000,null]]
penalty: null  # the cost per unit by which a level is missed; null is 1, or 1000 where the objectives are normalised
normalise: null  # whether the objectives are scaled to similar sizes; null takes the problem's convention

# tune: no, since it seeks one part of the front
