# The second variation of adaptive, for mixed variables.
defaults:
  - _second_integer
