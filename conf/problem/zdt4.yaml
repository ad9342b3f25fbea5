# @package _global_
# Two objectives, a convex front behind many local ones (Zitzler et al., 2000).
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom.components.problems.zdt.ZDT4
  n_variables: 10  # the number of variables
  f2_scale: 1.0  # a factor for the second objective
