defaults:
  - _second_binary
