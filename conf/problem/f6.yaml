# @package _global_
# A Pareto set that is a spiral of oscillating radius (Li, 2007).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.prescribed.F6
  n_variables: 30  # the number of variables
