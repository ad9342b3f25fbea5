# The default mutation for permutation variables.
defaults:
  - shift
