# @package _global_
# A Pareto set that is a widening spiral (Li, 2007).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.prescribed.F3
  n_variables: 30  # the number of variables
