# @package _global_
# F2 with unequally weighted variables (Li, 2007).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.prescribed.F7
  n_variables: 30  # the number of variables
