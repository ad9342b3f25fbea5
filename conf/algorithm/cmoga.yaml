# @package _global_
# cMOGA: one weighted sum per cell, roulette selection among neighbours, and elites (Murata et al., 2001).
defaults:
  - override /selection: roulette
  - override /survival: cellular
  - override /archive: unbounded
  - override /scalarizer: weighted_sum
  - override /weights: lattice

algorithm: cmoga
