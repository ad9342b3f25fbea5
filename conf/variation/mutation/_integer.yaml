# The default mutation for integer variables.
defaults:
  - polynomial
