# Simulated binary crossover: half the variables land near either parent's value (Deb and Agrawal, 1995).
_target_: paretoloom.components.variation.crossover.sbx.SBX
probability: 1.0  # the probability of crossing; otherwise the child is a copy of either parent
eta: 20.0  # the distribution index; the larger it is, the nearer a child is to its parents

# tune probability: real(0.3, 1)
# tune eta: real(2, 200, log)
