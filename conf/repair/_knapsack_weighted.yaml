# The default repair of a knapsack under guidance=_weighted.
defaults:
  - weighted_ratio
