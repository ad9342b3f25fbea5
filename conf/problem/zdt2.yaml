# @package _global_
# Two objectives, a concave front (Zitzler et al., 2000).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.zdt.ZDT2
  n_variables: 30  # the number of variables
  f2_scale: 1.0  # a factor for the second objective
