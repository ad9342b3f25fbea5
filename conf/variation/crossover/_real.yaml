# The default crossover for real variables.
defaults:
  - sbx
