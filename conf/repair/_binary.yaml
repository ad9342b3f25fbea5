# The default repair for binary variables.
defaults:
  - none
