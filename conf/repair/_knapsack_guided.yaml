# The default repair of a knapsack under guidance=_guided.
defaults:
  - marginal
