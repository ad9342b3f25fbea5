# The default crossover for mixed variables.
defaults:
  - sbx
