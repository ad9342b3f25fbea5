# Simulated binary crossover: half the variables land near either parent's value (Deb and Agrawal, 1995).
_target_: paretoloom.components.variation.crossover.sbx.SBX
probability: 1.0  # of crossing; otherwise the child copies either parent
eta: 20.0  # the distribution index; the larger, the nearer to the parents

# tune probability: real(0.3, 1)
# tune eta: real(2, 200, log)
