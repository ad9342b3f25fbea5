# Optimises some objectives, with a penalty where the others miss their levels.
_target_: paretoloom.components.scalarizer.epsilon_constraint.EpsilonConstraint
levels: null  # required: the worst acceptable value of each objective, with null for those to optimise, such as [18750,null]
penalty: null  # the cost per unit by which a level is missed; null is 1, or 1000 where the objectives are normalised
normalise: null  # whether the objectives are scaled to similar sizes; null takes the problem's convention

# tune: no, since it seeks one part of the front
