# A Gaussian process with a Matérn-5/2 kernel, a length scale per variable, and noise.
_target_: paretoloom.components.surrogates.gaussian_process.GaussianProcess
iterations: 15  # the number of gradient steps each time that the length scales and the noise are tuned
