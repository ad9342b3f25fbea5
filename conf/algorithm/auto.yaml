# @package _global_
# Chooses a preset, its settings and the population from the problem's traits and the budget.
algorithm: auto
unique: null
choice:  # filled in when the job is built
  reason: null
  settings: null
  keys: null
