# @package _global_
# COCO's bbob-biobj suite, searched in [-5, 5]. It needs paretoloom[coco].
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom._problems.coco.coco
  function: 1  # the function of the suite, from 1 to 55
  instance: 1  # the instance of the function, from 1 to 15
  dimension: 5  # the number of variables: 2, 3, 5, 10, 20 or 40
