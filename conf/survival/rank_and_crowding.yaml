# The best of parents and children, by Pareto rank and then crowding distance.
_target_: paretoloom.components.survival.truncation.Truncation
ties: null  # random, or by_position, which favours the last objective; null takes the problem's convention
