# The default repair of a knapsack under guidance=_plain.
defaults:
  - greedy
