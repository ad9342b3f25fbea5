# @package _global_
# RVEA: one solution per reference direction, chosen by angle-penalised distance (Cheng et al., 2016).
defaults:
  - override /selection: random
  - override /survival: angle_penalty

algorithm: rvea
