# The best fronts, the last one thinned by sampled hypervolume loss.
_target_: paretoloom.components.survival.hype.HypeTruncation
samples: 10000  # Monte Carlo samples per estimate
resample: false  # true draws new samples for every removal, as published; false draws once per step, which is much faster
reference: null  # a point, one number for all objectives, or adaptive; null takes the problem's convention

# tune: slow
