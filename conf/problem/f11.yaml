# @package _global_
# The Pareto set of F2 behind many local fronts (Li, 2007).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.prescribed.F11
  n_variables: 10  # the number of variables
