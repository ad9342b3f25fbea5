# @package _global_
# MO-CMA-ES: each solution adapts its own steps; survival is by hypervolume (Voß et al., 2010).
defaults:
  - override /selection: tournament
  - override /variation: cma
  - override /survival: hypervolume

algorithm: mo_cma
