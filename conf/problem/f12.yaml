# @package _global_
# The Pareto set of F1 behind local fronts that link the variables (Li, 2007).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.prescribed.F12
  n_variables: 10  # the number of variables
