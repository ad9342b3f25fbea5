# Keeps the best of parents and children, by Pareto rank and then by crowding distance (NSGA-II).
_target_: paretoloom.components.survival.truncation.Truncation
ties: null  # how ties for the last places are settled: random, or by_position, which favours the last objective; null takes the problem's convention
