# The second variation of adaptive, for permutation variables.
defaults:
  - _second_binary
