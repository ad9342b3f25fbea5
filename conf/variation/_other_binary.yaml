# The second variation of versatile, for binary variables.
defaults:
  - _second_binary
