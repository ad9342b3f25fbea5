"""The fitness and truncation of SPEA2 (Zitzler, Laumanns and Thiele, 2001)."""

from libc.math cimport INFINITY, sqrt
from libc.stdint cimport uint64_t

from paretoloom.components.core.state cimport State
from paretoloom.components.fitness.fronts cimport FrontFitness
from paretoloom.components.kernels.point_columns cimport argmax, gather_smallest
from paretoloom.components.kernels.sorting cimport argsort, kth_smallest, sort_scratch

import numpy as np

from paretoloom.components import checks


cdef extern from "paretoloom/components/kernels/point_columns.h" nogil:
    int loom_add_strength(
        const double* columns, size_t stride, int m, int point, int first, int n, double* beaten,
        double* burden,
    )

cdef enum:
    LISTED = 4  # distances to its nearest neighbours that a point remembers

# Above any density, and below the burden of any dominated solution.
cdef double THINNED = 0.75


cdef class StrengthAndDensity(FrontFitness):
    """Strength plus density: the fitness of SPEA2 (Zitzler, Laumanns and Thiele, 2001).

    The strength of a solution is the number of solutions that it dominates. Its fitness is the
    summed strength of those that dominate it, plus its density: 1 / (2 + the distance to its
    ⌊√n⌋-th neighbour). Smaller is better.

    If too many solutions are non-dominated, the one with the nearest neighbour is removed, again
    and again. Ties are settled by the second neighbour, and so on. For n solutions and m objectives
    this takes O(n² m) time, unless many distances tie, and linear memory.

    Parameters
    ----------
    normalise, normalize : bool, optional
        Whether distances are relative to the ranges of the first front. Give one of the two
        spellings. By default, the problem's convention decides.

    Examples
    --------
    >>> import paretoloom as loom
    >>> from paretoloom.components.fitness import StrengthAndDensity
    >>> from paretoloom.components.survival import Truncation
    >>> survival = Truncation(StrengthAndDensity(normalise=True))
    >>> result = loom.optimize("zdt1", survival=survival, evaluations=500)
    """

    cdef object normalise
    cdef bint scaled
    cdef double[::1] span
    cdef double[::1] burden
    cdef double[::1] gaps
    cdef double[::1] spare
    cdef double[::1] closeness  # minus the squared distance to the nearest neighbour
    cdef double[:, ::1] listed  # ascending squared distances
    cdef int[::1] n_listed
    cdef int[:, ::1] orders
    cdef uint64_t[::1] scratch

    def __init__(self, normalise=None, normalize=None):
        self.normalise = checks.normalise_flag(normalise, normalize)

    def bind(self, State state not None):
        FrontFitness.bind(self, state)
        n = self.points.stride
        self.scaled = state.default(self.normalise, "normalise")
        self.span = np.zeros(state.n_view)
        self.burden, self.gaps, self.spare, self.closeness = np.zeros((4, n))
        self.listed = np.zeros((n, LISTED))
        self.n_listed = np.zeros(n, np.intc)
        self.orders = np.zeros((2, n), np.intc)
        self.scratch = np.zeros(sort_scratch(n), np.uint64)

    cdef int rate(
        self, State state, int cut, int enough, int* rank, double* score
    ) except -1 nogil:
        cdef int point, row, n = self.points.n
        cdef double limit = 0
        for point in range(n):
            self.burden[point] = point >= self.starts[1] and cut == 0
        if cut > 0:
            for point in range(n):
                loom_add_strength(
                    self.points.column(0), self.points.stride, self.points.m, point,
                    self.starts[rank[self.points.rows[point]] + 1], n, &self.spare[0],
                    &self.burden[0],
                )
                state.interrupt.poll()
            for point in range(n):
                self.spare[point] = self.burden[point]
            limit = kth_smallest(&self.spare[0], n, enough - 1)
        self.rescale()
        for point in range(n):
            row = self.points.rows[point]
            rank[row], score[row] = 0, self.burden[point]
            if self.burden[point] <= limit:
                score[row] += self.density(point)
                state.interrupt.poll()
        if self.starts[1] > enough:
            self.thin(state, enough, score)
        return 0

    cdef void rescale(self) noexcept nogil:
        cdef int k
        self.points.find_bounds(self.points.n)
        for k in range(self.points.m):
            self.span[k] = self.points.high[k] - self.points.low[k]
        self.points.find_bounds(self.starts[1])
        for k in range(self.points.m):
            if self.points.high[k] > self.points.low[k]:
                self.span[k] = self.points.high[k] - self.points.low[k]
        self.points.rescale(&self.points.low[0], &self.span[0] if self.scaled else NULL)

    cdef double density(self, int point) noexcept nogil:
        cdef int n = self.points.n, k = min(<int>sqrt(n), n - 1)
        cdef double* gaps = &self.gaps[0]
        self.points.distances(point, 0, n, gaps)  # its own counts as the 0th
        n = gather_smallest(gaps, n, k + 1, &self.spare[0])
        return 1 / (2 + sqrt(kth_smallest(gaps, n, k)))

    cdef int thin(self, State state, int enough, double* score) except -1 nogil:
        cdef int point, loser
        cdef double* closeness = &self.closeness[0]
        self.points.n = self.starts[1]
        for point in range(self.points.n):
            self.relist(point)
            state.interrupt.poll()
        while self.points.n > enough:
            loser = argmax(closeness, self.points.n)
            for point in range(loser + 1, self.points.n):
                if closeness[point] == closeness[loser]:
                    if self.more_crowded(point, loser):
                        loser = point
                    state.interrupt.poll()
            score[self.points.rows[loser]] = THINNED
            self.drop(state, loser)
        return 0

    cdef void relist(self, int point) noexcept nogil:
        """List the nearest distances anew; missing neighbours are infinitely far."""
        cdef int i, j
        cdef double gap
        cdef double* gaps = &self.gaps[0]
        cdef double* listed = &self.listed[point, 0]
        self.points.distances(point, 0, self.points.n, gaps)
        gaps[point] = INFINITY
        for j in range(LISTED):
            listed[j] = INFINITY
        for i in range(gather_smallest(gaps, self.points.n, LISTED, &self.spare[0])):
            gap = gaps[i]
            for j in range(LISTED):
                listed[j], gap = min(listed[j], gap), max(listed[j], gap)
        self.n_listed[point] = LISTED
        self.closeness[point] = -listed[0]

    cdef bint more_crowded(self, int a, int b) noexcept nogil:
        cdef int i, n = self.points.n
        cdef double* of_a = &self.gaps[0]
        cdef double* of_b = &self.spare[0]
        for i in range(1, LISTED):
            if self.n_listed[a] <= i:
                self.relist(a)
            if self.n_listed[b] <= i:
                self.relist(b)
            if self.listed[a, i] != self.listed[b, i]:
                return self.listed[a, i] < self.listed[b, i]
        self.points.distances(a, b, b + 1, of_a)
        if of_a[b] == 0:
            return False
        self.points.distances(a, 0, n, of_a)
        self.points.distances(b, 0, n, of_b)
        argsort(of_a, n, &self.orders[0, 0], &self.scratch[0])
        argsort(of_b, n, &self.orders[1, 0], &self.scratch[0])
        for i in range(n):
            if of_a[self.orders[0, i]] != of_b[self.orders[1, i]]:
                return of_a[self.orders[0, i]] < of_b[self.orders[1, i]]
        return False

    cdef int drop(self, State state, int loser) except -1 nogil:
        cdef int point, i, kept, last = self.points.n - 1
        cdef double* gaps = &self.burden[0]  # no longer needed, and `relist` uses the others
        cdef double* listed
        self.points.distances(loser, 0, last + 1, gaps)
        self.points.remove(loser)
        gaps[loser], self.closeness[loser] = gaps[last], self.closeness[last]
        self.n_listed[loser] = self.n_listed[last]
        for i in range(LISTED):
            self.listed[loser, i] = self.listed[last, i]
        for point in range(last):
            listed, kept = &self.listed[point, 0], self.n_listed[point] - 1
            if gaps[point] > listed[kept]:
                continue
            for i in range(kept):
                if listed[i] >= gaps[point]:
                    listed[i] = listed[i + 1]
            self.n_listed[point], self.closeness[point] = kept, -listed[0]
            if kept == 0:
                self.relist(point)
                state.interrupt.poll()
        return 0
