# Polynomial mutation: a small step within the bounds (Deb and Goyal, 1996).
_target_: paretoloom.components.variation.mutation.polynomial.PolynomialMutation
probability: null  # per variable; null is 1/n, where fixed variables do not count
eta: 20.0  # the distribution index; the larger, the smaller the steps

# tune probability: real(0.2/n, 5/n, log)
# tune eta: real(2, 200, log)
