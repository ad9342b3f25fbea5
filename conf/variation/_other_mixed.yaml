# The second variation of versatile, for mixed variables.
defaults:
  - _second_integer
