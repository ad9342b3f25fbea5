"""How far a set of points reaches in each objective, when its stragglers do not count."""

cimport cython
from libc.math cimport INFINITY, NAN

from paretoloom.components.kernels.point_columns cimport PointColumns
from paretoloom.components.kernels.sorting cimport kth_smallest

import numpy as np


cdef extern from "paretoloom/components/kernels/extent.h" nogil:
    enum: LOOM_RIVAL_BLOCK
    int loom_find_rival(
        const double* columns, int stride, int m, const double* own, const double* bar, int start
    )

# A point is no end of the front if another lies at most NEARER times as far out, and is worse in
# the other objectives by at most SLACK times their ranges.
cdef double NEARER = 0.5
cdef double SLACK = 0.1
# An outlier lies REACH times as far out as both the front and the best quarter of the points do.
cdef double REACH = 8


cdef inline int in_whole_blocks(int n) noexcept nogil:
    return (n + LOOM_RIVAL_BLOCK - 1) // LOOM_RIVAL_BLOCK * LOOM_RIVAL_BLOCK


@cython.final
cdef class Extent:
    """The worst value of each objective in a set of points, without the stragglers.

    It takes O(n m²) time where the worst points are ends of the front, and O(n² m²) at most.
    """

    def __cinit__(self, int capacity, int m):
        self.m = m
        self.points = np.zeros((capacity, m))
        self.low, self.high, self.worst, self.reach, self.slack, self.bar = np.zeros((6, m))
        self.spare = np.zeros(m * <Py_ssize_t>in_whole_blocks(capacity))

    cdef void find_front(self, const double* ranges) noexcept nogil:
        """The worst of each objective over the non-dominated points that offer a real trade-off."""
        cdef int i, k, furthest
        cdef Py_ssize_t stride = in_whole_blocks(self.n)
        cdef double* column
        self.find_bounds()
        for k in range(self.m):
            column = &self.spare[k * stride]  # for `is_outdone`
            for i in range(self.n):
                column[i] = self.points[i, k]
            for i in range(self.n, stride):
                column[i] = NAN
            self.slack[k] = SLACK * ranges[k]
        for k in range(self.m):
            furthest = 0
            while self.points[furthest, k] < self.high[k]:
                furthest += 1
            if not self.is_outdone(furthest, k):  # as is usual once the search has converged
                self.worst[k] = self.high[k]
                continue
            self.worst[k] = self.low[k]
            for i in range(self.n):
                if self.points[i, k] > self.worst[k] and not self.is_outdone(i, k):
                    self.worst[k] = self.points[i, k]

    cdef void find_ordinary(self) noexcept nogil:
        """The worst of each objective over the values that are no outliers."""
        cdef int i, k
        cdef double limit
        cdef bint suspect = False
        self.find_bounds()
        for k in range(self.m):
            self.reach[k] = REACH * (self.kth(k, self.n // 4) - self.low[k])
            suspect |= self.high[k] - self.low[k] > self.reach[k]
            self.worst[k] = self.high[k]
        if not suspect:
            return
        self.find_front(&self.reach[0])
        for k in range(self.m):
            limit = max(REACH * (self.worst[k] - self.low[k]), self.reach[k])
            for i in range(self.n):
                if self.points[i, k] - self.low[k] <= limit or limit == 0:
                    self.worst[k] = max(self.worst[k], self.points[i, k])

    cdef void trim(self, PointColumns points, int count) noexcept nogil:
        cdef int i, k
        self.n = count
        if self.n == 0:
            return
        for k in range(self.m):
            for i in range(self.n):
                self.points[i, k] = points.column(k)[i]
        self.find_ordinary()
        for k in range(self.m):
            points.high[k] = self.worst[k]

    cdef void find_bounds(self) noexcept nogil:
        cdef int i, k
        cdef double low, high
        for k in range(self.m):
            low, high = INFINITY, -INFINITY
            for i in range(self.n):
                low, high = min(low, self.points[i, k]), max(high, self.points[i, k])
            self.low[k], self.high[k] = low, high

    cdef double kth(self, int objective, int k) noexcept nogil:
        cdef int i
        for i in range(self.n):
            self.spare[i] = self.points[i, objective]
        return kth_smallest(&self.spare[0], self.n, k)

    cdef bint is_outdone(self, int point, int objective) noexcept nogil:
        cdef int k, rival
        cdef const double* f = &self.points[point, 0]
        for k in range(self.m):
            self.bar[k] = f[k] + self.slack[k]
        self.bar[objective] = (1 - NEARER) * self.low[objective] + NEARER * f[objective]
        rival = loom_find_rival(
            &self.spare[0], in_whole_blocks(self.n), self.m, f, &self.bar[0], self.rival
        )
        if rival >= 0:
            self.rival = rival  # or one shortly before it
        return rival >= 0


cdef Extent extent_of(f):
    cdef Extent extent = Extent(*np.shape(f))
    np.asarray(extent.points)[:] = f
    extent.n = len(f)
    return extent


def front_worst(f, ranges):
    """The worst of each objective over the front of at least one finite, minimised row."""
    cdef Extent extent = extent_of(f)
    cdef double[::1] units = np.full(extent.m, ranges, dtype=float)
    extent.find_front(&units[0])
    return np.array(extent.worst)


def ordinary_worst(f):
    """The worst of each objective that is no outlier, of at least one finite, minimised row."""
    cdef Extent extent = extent_of(f)
    extent.find_ordinary()
    return np.array(extent.worst)
