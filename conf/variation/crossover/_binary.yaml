# The default crossover for binary variables.
defaults:
  - uniform
