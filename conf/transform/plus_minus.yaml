# Ranking sees f + w g and f - w g, to optimise the objective f with the help of the objective g.
_target_: paretoloom.components.transform.rules.PlusMinus
objective: null  # the objective f, by its name or its number from 1; null takes the last
helper: null  # the objective g; null takes the first of the others
weight: 0.3  # the weight w
normalise: null  # whether the objectives are scaled to similar sizes; null takes the problem's convention

# tune: no, since it seeks one part of the front
