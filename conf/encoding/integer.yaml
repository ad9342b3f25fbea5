# @package _global_
# The problem sets this for integer variables. It picks the default operators, which are the options named _integer.
encoding: integer
