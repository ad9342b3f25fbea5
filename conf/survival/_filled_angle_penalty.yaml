defaults:
  - angle_penalty
  - _self_

fill: true
normalise: true
