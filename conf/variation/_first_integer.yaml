defaults:
  - _first_real
