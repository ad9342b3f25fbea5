# Keeps the solutions whose dominators are weakest, and then those farthest from their neighbours (SPEA2).
_target_: paretoloom.components.survival.rated.StrengthSurvival
normalise: null  # whether the objectives are scaled to similar sizes; null takes the problem's convention
ties: null  # how ties for the last places are settled: random, or by_position, which favours the last objective; null takes the problem's convention

# tune normalise: [false, true]
