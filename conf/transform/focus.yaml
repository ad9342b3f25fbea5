# Ranking sees similar objectives around the sum of all, or around one (Ishibuchi et al., 2015).
_target_: paretoloom.components.transform.rules.Focus
objective: null  # the objective to focus on, by its name or its number from 1; null focuses on the sum
epsilon: 0.1  # how much the new objectives differ
normalise: null  # whether the objectives are scaled to similar sizes; null takes the problem's convention

# tune: no, since it seeks one part of the front
