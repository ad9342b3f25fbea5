# The default mutation for real variables.
defaults:
  - polynomial
