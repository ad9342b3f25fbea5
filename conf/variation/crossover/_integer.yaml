# The default crossover for integer variables.
defaults:
  - sbx
