"""Tells the huge values with which users mark bad designs from an objective's ordinary ones."""

cimport cython
from libc.math cimport INFINITY, fabs
from libc.stdint cimport uint64_t
from libc.string cimport memcpy

import numpy as np

LEAST_PENALTY = 999_999


cdef enum:
    EXPONENTS = 2047

cdef double FLOOR = LEAST_PENALTY
# How many times the next smaller value a group of values must be to count as penalties:
cdef double ROUND_GAP = 1e2  # if it holds only round numbers
cdef double LEVEL_GAP = 1e4  # if it is nearly constant, or rises from a round number
cdef double FREE_GAP = 1e8  # otherwise
# The ratio of a group's ends if it is nearly constant, and the most for any that is not round.
cdef double LEVEL_WIDTH = 1.001
cdef double MOST_WIDTH = 30


cdef inline int exponent_of(double magnitude) noexcept nogil:
    cdef uint64_t bits
    memcpy(&bits, &magnitude, 8)
    return bits >> 52


cdef double power_below(double value) noexcept nogil:
    """The greatest power of ten up to `value`, from 1e5 to 1e22, the last that is exact."""
    cdef double power = 1e5
    while power * 10 <= value and power < 1e22:
        power *= 10
    return power


cdef bint is_round(double value) noexcept nogil:
    """A power of ten, a row of nines, or as large as only a stand-in for infinity is."""
    cdef double power = power_below(value + 1)
    return value == power or value == power - 1 or value > 1e22


cdef double gap_needed(double least, double most, bint round, bint varied) noexcept nogil:
    """The gap that must lie below a group with these ends, as a ratio.

    `varied` is false while the values below may be levels of a penalty too.
    """
    if not varied:
        return FREE_GAP if least == most else INFINITY
    if round and (least == most or least <= 1e22):
        return ROUND_GAP
    if most / MOST_WIDTH > least:
        return INFINITY
    if most / LEVEL_WIDTH <= least or least <= 1.25 * power_below(least):
        return LEVEL_GAP
    return FREE_GAP


@cython.final
cdef class PenaltyDetector:
    """Penalties are a narrow group of values, a million or more, above a gap in all those seen.

    Their share does not matter, nor does the order in which values come. Large values that are
    ordinary widen the group or fill the gap below it, which lifts the fence.
    """

    def __cinit__(self, int m):
        self.m = m
        self.least, self.greatest = np.zeros((2, m, EXPONENTS))
        self.top = np.zeros(m, np.intc)
        self.varied = np.full(m, EXPONENTS, np.intc)
        self.stale = np.zeros(m, np.uint8)
        self.fences = np.full(m, np.inf)

    @property
    def least_penalties(self):
        """By objective, the least minimised value that is a penalty; infinite where none is."""
        return np.array(self.fences)

    def learn(self, f):
        """Take note of minimised rows of feasible solutions. It skips rows that are not finite."""
        values = np.asarray(f, dtype=float).reshape(-1, self.m)
        cdef const double[:, ::1] rows = values[np.isfinite(values).all(axis=1)].copy()
        cdef Py_ssize_t row
        for row in range(rows.shape[0]):
            self.observe(&rows[row, 0])
        self.settle()

    cdef void observe(self, const double* f) noexcept nogil:
        cdef int k, exponent
        cdef double size
        for k in range(self.m):
            size = fabs(f[k])
            exponent = exponent_of(size)
            if self.least[k, exponent] <= size <= self.greatest[k, exponent] or size == 0:
                continue
            if self.least[k, exponent] == 0:
                self.least[k, exponent] = size
            else:
                self.least[k, exponent] = min(self.least[k, exponent], size)
                self.varied[k] = min(self.varied[k], exponent)
            self.greatest[k, exponent] = max(self.greatest[k, exponent], size)
            self.top[k] = max(self.top[k], exponent)
            self.stale[k] = True

    cdef bint settle(self) noexcept nogil:
        cdef int k
        cdef double fence
        cdef bint moved = False
        for k in range(self.m):
            if self.stale[k]:
                fence = self.find_fence(k)
                moved |= fence != self.fences[k]
                self.fences[k], self.stale[k] = fence, False
        return moved

    cdef double find_fence(self, int k) noexcept nogil:
        """Walks down from the largest value, and puts the fence above the lowest gap that fits."""
        cdef int exponent
        cdef double least, greatest, fence = INFINITY
        cdef double bottom = 0, most = 0  # the ends of the group that is below the fence so far
        cdef bint round = True
        for exponent in range(self.top[k], -1, -1):
            least, greatest = self.least[k, exponent], self.greatest[k, exponent]
            if greatest == 0:
                continue
            if most and max(greatest, 1) <= bottom / gap_needed(
                bottom, most, round, self.varied[k] <= exponent
            ):
                fence, most, round = bottom, 0, True
            if least < FLOOR:
                return fence
            round &= least == greatest and is_round(least)
            bottom, most = least, max(most, greatest)
        # Before any ordinary value has come, only one round number can be told for a penalty.
        return bottom if round and bottom == most >= 1e9 else fence


def stand_for_penalties(const double[:, :] f, const double[:] violation):
    """Which of these violations the loop has given for a penalty value."""
    cdef const double[:, ::1] rows = np.ascontiguousarray(f)
    cdef int row, m = rows.shape[1]
    marks = [is_penalised(&rows[row, 0], m, violation[row]) for row in range(rows.shape[0])]
    return np.array(marks, bool)
