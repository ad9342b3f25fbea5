# @package _global_
# The front is a part of a sphere (Deb et al., 2002).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.dtlz.DTLZ2
  n_objectives: 3  # the number of objectives
  n_variables: null  # the number of variables; null is n_objectives + 9
