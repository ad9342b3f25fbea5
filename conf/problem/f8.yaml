# @package _global_
# Three objectives, and a gently bent Pareto set (Li, 2007).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.prescribed.F8
  n_variables: 10  # the number of variables
