# @package _global_
# The problem sets this for binary variables. It picks the default operators, which are the options named _binary.
encoding: binary
