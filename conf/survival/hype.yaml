# The best fronts, the last one thinned by sampled hypervolume loss.
_target_: paretoloom.components.survival.hype.HypeTruncation
samples: 10000  # Monte Carlo samples a step
reference: null  # a point, one number for all objectives, or adaptive; null takes the problem's convention

# tune: slow
