# @package _global_
# A Pareto set of sine waves (Li, 2007).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.prescribed.F2
  n_variables: 30  # the number of variables
