# The default repair for permutation variables.
defaults:
  - none
