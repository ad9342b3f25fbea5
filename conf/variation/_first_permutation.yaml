defaults:
  - genetic
