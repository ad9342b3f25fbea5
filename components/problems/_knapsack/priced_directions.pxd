cimport cython

from paretoloom.components.problems.knapsack cimport Knapsack


@cython.final
cdef class PricedDirections:
    cdef int n
    cdef int m
    cdef const double[:, ::1] profits  # one row per objective
    cdef const double[:, ::1] loads  # one row per constraint
    # One row per direction:
    cdef const double[:, ::1] shares  # its weights for the scaled objectives; they sum to 1
    cdef const double[:, ::1] weights  # the same for the objectives as they are
    cdef const double[:, ::1] prices  # of a unit of each capacity
    cdef double[::1] bounds  # no solution has a higher weighted profit

    # The direction whose shares are nearest to these.
    cdef int nearest(self, const double* shares) noexcept nogil
    # The direction in which a solution with the minimised values f comes closest to the bound.
    cdef int tightest(self, const double* f) noexcept nogil
    # Writes each item's weighted profit and the price of the room that it takes.
    cdef void appraise(self, int direction, double* gains, double* costs) noexcept nogil


cdef PricedDirections directions_of(Knapsack knapsack)
