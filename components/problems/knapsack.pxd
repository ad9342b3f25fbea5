from paretoloom.components.core.base_problem cimport BaseProblem
from paretoloom.components.problems._knapsack.running_sums cimport ItemTable


cdef class Knapsack(BaseProblem):
    cdef readonly int n_constraints
    cdef ItemTable item_table
    cdef const double[::1] units  # a column's sum divided by its unit is in the user's terms
    cdef bint whole  # whether the units of all profits are 1
    cdef tuple data
    cdef tuple tables  # owns what the item table points to
