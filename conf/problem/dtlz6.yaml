# @package _global_
# The front is an arc of a sphere that is hard to approach (Deb et al., 2002).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.dtlz.DTLZ6
  n_objectives: 3  # the number of objectives
  n_variables: null  # the number of variables; null is n_objectives + 9
