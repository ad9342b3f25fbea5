# Keeps the best fronts, and spreads the last over reference directions (NSGA-III).
_target_: paretoloom.components.survival.rated.NichingSurvival
divisions: null  # the divisions of the simplex lattice, or two numbers such as [3,2] for two layers; null takes the finest lattice that fits the population
directions: null  # your own reference directions in place of the lattice, one per row, such as [[1,0],[1,1],[0,1]]
ties: null  # how ties for the last places are settled: random, or by_position, which favours the last objective; null takes the problem's convention
