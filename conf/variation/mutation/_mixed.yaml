# The default mutation for mixed variables.
defaults:
  - polynomial
