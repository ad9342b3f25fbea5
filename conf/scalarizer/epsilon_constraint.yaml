# Optimises some objectives, with a penalty where the others miss their levels.
_target_: paretoloom.components.scalarizer.epsilon_constraint.EpsilonConstraint
levels: null  # required: worst acceptable values, null for one to optimise, such as [18750,null]
penalty: null  # per unit missed; null is 1, or 1000 where normalised
normalise: null  # even out the objectives' scales; null takes the problem's convention

# tune: no, since it seeks one part of the front
