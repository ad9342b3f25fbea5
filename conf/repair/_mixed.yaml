# The default repair for mixed variables.
defaults:
  - between
