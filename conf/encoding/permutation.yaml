# @package _global_
# The problem sets this for permutation variables. It picks the default operators, which are the options named _permutation.
encoding: permutation
