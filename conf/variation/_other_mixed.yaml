defaults:
  - _second_integer
