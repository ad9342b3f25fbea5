# @package _global_
# DTLZ2 with distance variables in [-1, 1], on 10 variables (Li, 2007).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.dtlz.DTLZ2Thesis
  n_objectives: 3  # the number of objectives
  n_variables: null  # the number of variables; null is n_objectives + 7
