# By the strength of dominators, and by the distances to neighbours (SPEA2).
_target_: paretoloom.components.survival.rated.StrengthSurvival
normalise: null  # even out the objectives' scales; null takes the problem's convention
ties: null  # random, or by_position, which favours the last objective; null takes the problem's convention

# tune normalise: [false, true]
