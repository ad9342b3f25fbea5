# The first variation of adaptive and versatile, for integer variables.
defaults:
  - _first_real
