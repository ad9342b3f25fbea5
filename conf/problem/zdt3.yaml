# @package _global_
# Two objectives, a front in five pieces (Zitzler et al., 2000).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.zdt.ZDT3
  n_variables: 30  # the number of variables
  f2_scale: 1.0  # a factor for the second objective
