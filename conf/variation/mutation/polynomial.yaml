# Polynomial mutation: a small step within the bounds (Deb and Goyal, 1996).
_target_: paretoloom.components.variation.mutation.polynomial.PolynomialMutation
probability: null  # per variable; null is 1/n, where fixed variables do not count
eta: 20.0  # the distribution index; the larger, the smaller the steps
