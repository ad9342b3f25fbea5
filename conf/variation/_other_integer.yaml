# The second variation of versatile, for integer variables.
defaults:
  - _second_integer
