# The default mutation for binary variables.
defaults:
  - bit_flip
