# As focused, with the last tenth of the budget for the merged population.
_target_: paretoloom.stages.focused.FocusedSearch
share: 0.9  # of the budget for the subpopulations; their union gets the rest
epsilon: 0.1  # how much the objectives of a subpopulation differ
normalise: null  # even out the objectives' scales; null takes the problem's convention

# tune: no, since it needs a population of several parts
