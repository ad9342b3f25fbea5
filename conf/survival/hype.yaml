# Keeps the best fronts, and thins the last by the sampled loss of hypervolume (HypE).
_target_: paretoloom.components.survival.hype.HypeTruncation
samples: 10000  # the number of Monte Carlo samples per step
resample: false  # true draws new samples for every removal, as published; false draws once per step, which is much faster
reference: null  # the reference point of the hypervolume: a point, one number for all objectives, or adaptive; null takes the problem's convention

# tune: slow
