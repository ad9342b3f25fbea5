# @package _global_
# MOEA/D: one scalar subproblem per solution, with mating and replacement among neighbours (Zhang and Li, 2007).
defaults:
  - override /selection: neighbourhood
  - override /survival: decomposition
  - override /scalarizer: tchebycheff
  - override /weights: lattice

algorithm: moead
