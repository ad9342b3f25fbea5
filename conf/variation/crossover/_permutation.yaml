# The default crossover for permutation variables.
defaults:
  - order
