# The second variation of versatile, for real variables.
defaults:
  - _second_integer
