# Polynomial mutation, and for some children a jump to anywhere within the bounds.
_target_: paretoloom.components.variation.mutation.long_tailed.LongTailedMutation
probability: null  # the probability for each variable; null is 1/n for n variables, where fixed variables do not count
eta: 20.0  # the distribution index of the small steps; the larger it is, the smaller they are
jumps: 0.2  # the share of children that jump

# tune probability: real(0.2/n, 5/n, log)
# tune eta: real(2, 200, log)
# tune jumps: real(0.01, 0.6, log)
