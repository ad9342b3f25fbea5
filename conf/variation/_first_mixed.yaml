# The first variation of adaptive and versatile, for mixed variables.
defaults:
  - _first_real
