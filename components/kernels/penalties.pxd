cimport cython
from libc.stdint cimport int64_t


cdef inline double penalty_violation(const double* f, int m) noexcept nogil:
    """The violation that stands for a penalty. It rises with the penalty, which may be graded.

    The odd factor tells it from a constraint that the user has set to the same value.
    """
    cdef int k
    cdef double largest = f[0]
    for k in range(1, m):
        largest = max(largest, f[k])
    return 0.7390851332151607 * largest


cdef inline bint is_penalised(const double* f, int m, double violation) noexcept nogil:
    return violation > 0 and violation == penalty_violation(f, m)


@cython.final
cdef class PenaltyDetector:
    cdef int m
    # By objective and binary exponent, the least and the greatest magnitude seen; 0 for none.
    cdef double[:, ::1] least
    cdef double[:, ::1] greatest
    cdef int[::1] top  # by objective, the greatest exponent seen
    cdef int[::1] varied  # by objective, the least exponent that two values share
    cdef unsigned char[::1] stale  # by objective
    cdef double[::1] fences  # by objective, the least penalty value; else infinite
    cdef readonly int64_t partial  # how many rows had penalties in only some objectives

    # Takes note of the finite, minimised values of a feasible solution.
    cdef void observe(self, const double* f) noexcept nogil
    # Brings the fences up to date, and returns whether any has moved.
    cdef bint settle(self) noexcept nogil
    cdef double find_fence(self, int k) noexcept nogil

    cdef inline int count_in(self, const double* f) noexcept nogil:
        """How many of these values are penalties."""
        cdef int k, count = 0
        for k in range(self.m):
            count += f[k] >= self.fences[k]
        return count
