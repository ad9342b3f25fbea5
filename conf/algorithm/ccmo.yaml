# @package _global_
# CCMO, for hard constraints: a second population that overlooks them supplies parents (Tian et al., 2021).
defaults:
  - override /selection: survival_tournament
  - override /mating: close
  - override /variation: adaptive
  - override /survival: paired

algorithm: ccmo
