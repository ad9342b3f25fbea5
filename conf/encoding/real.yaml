# @package _global_
# The problem sets this for real variables. It picks the default operators, which are the options named _real.
encoding: real
