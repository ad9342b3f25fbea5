# @package _global_
# NSGA-II in which a scalarizer makes some of the choices of selection and survival (Ishibuchi and Nojima, 2007).
defaults:
  - override /selection: hybrid
  - override /survival: hybrid
  - override /scalarizer: weighted_sum
  - override /weights: fixed

algorithm: scalar_hybrid
