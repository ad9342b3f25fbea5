# Some places go to the best by the scalarizer, the others to the best by rank and crowding.
_target_: paretoloom.components.survival.hybrid.HybridTruncation
probability: 0.5  # the probability that the scalarizer fills a place
ties: null  # how ties for the last places are settled: random, or by_position, which favours the last objective; null takes the problem's convention

# tune probability: real(0, 1)
