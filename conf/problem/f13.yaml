# @package _global_
# The Pareto set of F2 with a concave front (Li, 2007).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.prescribed.F13
  n_variables: 30  # the number of variables
