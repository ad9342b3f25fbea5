# The first variation of adaptive and versatile, for permutation variables.
defaults:
  - genetic
