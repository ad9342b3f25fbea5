# The first variation of adaptive and versatile, for binary variables.
defaults:
  - genetic
