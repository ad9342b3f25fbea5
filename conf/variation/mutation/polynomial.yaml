# Polynomial mutation: a small step within the bounds (Deb and Goyal, 1996).
_target_: paretoloom.components.variation.mutation.polynomial.PolynomialMutation
probability: null  # the probability for each variable; null is 1/n for n variables, where fixed variables do not count
eta: 20.0  # the distribution index; the larger it is, the smaller the steps are

# tune probability: real(0.2/n, 5/n, log)
# tune eta: real(2, 200, log)
