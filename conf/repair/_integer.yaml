# The default repair for integer variables.
defaults:
  - between
