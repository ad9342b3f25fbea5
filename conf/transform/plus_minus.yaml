# Ranking sees f + w g and f - w g, to optimise f alone.
_target_: paretoloom.components.transform.rules.PlusMinus
objective: null  # f, by name or number from 1; null takes the last
helper: null  # g; null takes the first of the others
weight: 0.3  # w
normalise: null  # even out the objectives' scales; null takes the problem's convention

# tune: no, since it seeks one part of the front
