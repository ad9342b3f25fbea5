# The best fronts, the last one spread over reference directions (NSGA-III).
_target_: paretoloom.components.survival.rated.NichingSurvival
divisions: null  # of the simplex lattice, or [3,2] for two layers; null takes what fits the population
directions: null  # your own instead, a row each, such as [[1,0],[1,1],[0,1]]
ties: null  # random, or by_position, which favours the last objective; null takes the problem's convention
