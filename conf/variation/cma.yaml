# Each solution learns the size and the shape of its own normal steps from whether its children survive (MO-CMA-ES).
_target_: paretoloom.components.variation.covariance.CovarianceAdaptation
step: 0.2  # the first step size, as a share of each variable's range
covariance: null  # full (which learns rotations) or diagonal; null takes full for up to 100 variables

# tune: slow
# tune step: real(0.02, 0.5, log)
