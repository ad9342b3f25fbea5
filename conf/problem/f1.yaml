# @package _global_
# A gently bent Pareto set (Li, 2007).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.prescribed.F1
  n_variables: 30  # the number of variables
