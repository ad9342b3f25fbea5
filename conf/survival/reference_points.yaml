# The best fronts, the last one by nearness to your reference points (R-NSGA-II).
_target_: paretoloom.components.survival.rated.ReferencePointSurvival
points: null  # required: in the problem's units, such as [[0.2,0.4],[0.8,0.1]]
epsilon: 0.001  # the least distance between favoured solutions; the larger, the wider they spread
weights: null  # of each objective in the distance; null for equal weights
ranges: front  # distances are relative to the ranges of the first front, of the population, or none
ties: null  # random, or by_position, which favours the last objective; null takes the problem's convention

# tune: no, since it seeks one part of the front
