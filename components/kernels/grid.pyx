"""The adaptive grid of PAES (Knowles and Corne, 2000)."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport uint64_t
from libc.string cimport memset

from paretoloom.components.kernels.random cimport Rng, below, mix

import numpy as np

from paretoloom.components import checks

MAX_DIVISIONS = 2**20


@cython.final
cdef class Grid:
    """Cuts the bounding box of some points into `divisions` equal parts per objective.

    Only occupied cells exist, so each call is O(m n) for any number of objectives. `capacity` is
    the most points that `victim` sees.
    """

    def __cinit__(self, capacity, m, divisions):
        capacity = checks.integer("capacity", capacity, 1, 2**28)
        self.m = checks.integer("m", m, 1)
        self.divisions = checks.integer("divisions", divisions, 1, MAX_DIVISIONS)
        self.low, self.high, self.scale = np.zeros((3, self.m))
        self.cells = np.zeros(capacity, np.uint64)
        self.slots = np.zeros(capacity, np.intc)
        self.table = np.zeros((2 << capacity.bit_length(), 2), np.intc)

    cdef void frame(
        self, const double* points, int n, const double* one, const double* other
    ) noexcept nogil:
        cdef Py_ssize_t i
        cdef int k
        cdef double low, high, span
        for k in range(self.m):
            low, high = INFINITY, -INFINITY
            for i in range(n):
                low, high = min(low, points[i * self.m + k]), max(high, points[i * self.m + k])
            self.low[k], self.high[k] = low, high
        if one != NULL:
            self.widen(one)
        if other != NULL:
            self.widen(other)
        for k in range(self.m):
            span = self.high[k] - self.low[k]
            self.scale[k] = self.divisions / span if 1e-300 < span < INFINITY else 0

    cdef inline void widen(self, const double* f) noexcept nogil:
        cdef int k
        for k in range(self.m):
            self.low[k], self.high[k] = min(self.low[k], f[k]), max(self.high[k], f[k])

    cdef inline uint64_t cell(self, const double* f) noexcept nogil:
        """The cell's number, which wraps around where there are more than 2⁶⁴."""
        cdef uint64_t number = 0
        cdef double place
        cdef int k
        for k in range(self.m):
            place = (f[k] - self.low[k]) * self.scale[k]
            number = number * (self.divisions | 1) + (
                <int>min(place, self.divisions - 1) if place > 0 else 0
            )
        return number

    cdef inline bint extreme(self, const double* f) noexcept nogil:
        cdef int k
        for k in range(self.m):
            if f[k] == self.low[k]:
                return True
        return False

    cdef int crowd(self, const double* points, int n, const double* f) noexcept nogil:
        cdef uint64_t own = self.cell(f)
        cdef Py_ssize_t i
        cdef int count = 0
        for i in range(n):
            count += self.cell(points + i * self.m) == own
        return count

    cdef int victim(self, const double* points, int n, Rng* rng) noexcept nogil:
        """A random point of a fullest cell, or the newcomer if its own cell is one of those.

        Points that are best in an objective go last, so that the front does not shrink.
        """
        cdef int i, slot, count, fullest = -1, n_tied = 0, mask = self.table.shape[0] - 1
        self.frame(points, n, NULL, NULL)
        memset(&self.table[0, 0], 0, 2 * sizeof(int) * self.table.shape[0])
        for i in range(n):
            self.cells[i] = self.cell(points + <Py_ssize_t>i * self.m)
            slot = mix(self.cells[i]) & mask
            while self.table[slot, 1] and self.cells[self.table[slot, 0]] != self.cells[i]:
                slot = (slot + 1) & mask
            self.table[slot, 0] = i
            self.table[slot, 1] += 1
            self.slots[i] = slot
        for i in range(n):  # the tied points overwrite the slots that are already read
            count = self.table[self.slots[i], 1]
            if count >= fullest and self.extreme(points + <Py_ssize_t>i * self.m):
                count = 0
            if count > fullest:
                fullest, n_tied = count, 0
            if count == fullest:
                self.slots[n_tied] = i
                n_tied += 1
        return n - 1 if self.slots[n_tied - 1] == n - 1 else self.slots[below(rng, n_tied)]
