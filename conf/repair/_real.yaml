# The default repair for real variables.
defaults:
  - between
