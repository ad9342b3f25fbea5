# @package _global_
# A concave front behind many local ones (Huband et al., 2006).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.wfg.WFG4
  n_objectives: 3  # the number of objectives
  n_variables: null  # the number of variables; null is n_positions + 20
  n_positions: null  # the number of variables that set the position on the front: a multiple of n_objectives - 1; null is twice that, and at least 4
