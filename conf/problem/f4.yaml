# @package _global_
# A Pareto set that is a spiral with two frequencies (Li, 2007).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.prescribed.F4
  n_variables: 30  # the number of variables
