# As focused, with the last tenth of the budget for the merged population.
_target_: paretoloom.stages.focused.FocusedSearch
share: 0.9  # the share of the budget for the subpopulations; the merged population gets the rest
epsilon: 0.1  # how much the objectives of a subpopulation differ
normalise: null  # whether the objectives are scaled to similar sizes; null takes the problem's convention

# tune: no, since it needs a population of several parts
