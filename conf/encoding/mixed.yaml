# @package _global_
# The problem sets this for mixed variables. It picks the default operators, which are the options named _mixed.
encoding: mixed
