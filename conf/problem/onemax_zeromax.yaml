# @package _global_
# Maximise both the ones and the zeros of a bit string: a test of diversity alone.
defaults:
  - override /encoding: binary

problem:
  _target_: paretoloom.components.problems.onemax_zeromax.OnemaxZeromax
  n_variables: 500  # the number of bits
