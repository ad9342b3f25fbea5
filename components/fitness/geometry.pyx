"""The survival score of AGE-MOEA-II (Panichella, 2022)."""

from libc.math cimport INFINITY, fabs, sqrt

from paretoloom.components.core.state cimport State
from paretoloom.components.fitness.fronts cimport FrontFitness
from paretoloom.components.kernels.elementary cimport exp, log
from paretoloom.components.kernels.extent cimport Extent
from paretoloom.components.kernels.hyperplane cimport find_intercepts
from paretoloom.components.kernels.point_columns cimport PointColumns, argmax

import numpy as np


cdef class FrontGeometry(FrontFitness):
    """Pareto rank, then diversity and proximity: the fitness of AGE-MOEA-II (Panichella, 2022).

    An Lp surface is fitted to the first front, and the corners of that front come first. The next
    solution is always the one with the largest sum of geodesic distances to the two nearest
    solutions already taken, divided by its Lp norm. In later fronts, a smaller norm wins. For n
    solutions and m objectives this takes O(n² m) time and linear memory.

    Examples
    --------
    >>> import paretoloom as loom
    >>> from paretoloom.components.fitness import FrontGeometry
    >>> from paretoloom.components.survival import Truncation
    >>> survival = Truncation(FrontGeometry())
    >>> result = loom.optimize("zdt1", survival=survival, evaluations=500)
    """

    cdef double p
    cdef PointColumns midpoints
    cdef Extent extent  # None where outliers count like any other value
    cdef int[::1] corners
    cdef double[::1] span
    cdef double[:, ::1] plane
    cdef double[::1] norms
    cdef double[::1] nearest  # with `second`, geodesic distances to the solutions taken so far
    cdef double[::1] second
    cdef double[::1] merits
    cdef double[::1] gaps
    cdef double[::1] paths

    def bind(self, State state not None):
        FrontFitness.bind(self, state)
        m, n = state.n_view, self.points.stride
        self.midpoints = PointColumns(state.merged_capacity, m)
        if state.default(None, "detect_penalties"):
            self.extent = Extent(state.merged_capacity, m)
        self.corners = np.zeros(m, np.intc)
        self.span = np.zeros(m)
        self.plane = np.zeros((m, m))
        self.norms, self.nearest, self.second, self.merits, self.gaps, self.paths = np.zeros((6, n))

    cdef int rate(
        self, State state, int cut, int enough, int* rank, double* score
    ) except -1 nogil:
        cdef int k, point, size = self.starts[1], m = self.points.m
        self.points.n = self.starts[cut + 1]
        self.points.find_bounds(self.points.n)
        for k in range(m):
            self.span[k] = self.points.high[k] - self.points.low[k]
        self.points.find_bounds(size)
        if self.extent is not None:
            self.extent.trim(self.points, size)
        for k in range(m):
            if self.points.high[k] > self.points.low[k]:
                self.span[k] = self.points.high[k] - self.points.low[k]
        self.points.rescale(&self.points.low[0], &self.span[0])
        self.p = 1
        if size > m:
            self.find_corners(size)
            self.fit(size)
        self.points.norms(self.p, 0, self.points.n, &self.norms[0])
        for point in range(self.points.n):
            score[self.points.rows[point]] = self.norms[point] if point >= size else 0
        if size > m:
            self.spread(state, size, min(size, enough), score)
        return 0

    cdef void find_corners(self, int size) noexcept nogil:
        """Take the point nearest to each axis, and scale by the hyperplane through those."""
        cdef int axis, k, point, m = self.points.m
        cdef double* merits = &self.merits[0]
        cdef const double* column
        for axis in range(m):
            for point in range(size):
                merits[point] = 0
            for k in range(m):
                column = self.points.column(k)
                if k != axis:
                    for point in range(size):
                        merits[point] -= column[point] * column[point]
                elif self.extent is not None:
                    for point in range(size):
                        merits[point] -= 1e250 * (column[point] > 1.5)  # an outlier is no corner
            for k in range(axis):
                merits[self.corners[k]] = -INFINITY
            self.corners[axis] = argmax(merits, size)
            for k in range(m):
                self.plane[axis, k] = self.points.column(k)[self.corners[axis]]
            self.points.low[axis] = 0
        if find_intercepts(&self.plane[0, 0], m, &self.span[0]):
            self.points.rescale(&self.points.low[0], &self.span[0])

    cdef void fit(self, int size) noexcept nogil:
        """Solve log Σ xᵖ = 0 by Newton's method, for the point nearest to the ideal one."""
        cdef int k, point, _step, m = self.points.m
        cdef double x, term, total, slope, change, p = 1
        cdef double* merits = &self.merits[0]
        self.points.distances_to(&self.points.low[0], merits)
        for point in range(size):
            merits[point] = -merits[point]
        for k in range(m):
            merits[self.corners[k]] = -INFINITY
        point = argmax(merits, size)
        for _step in range(100):
            total = slope = 0
            for k in range(m):
                x = self.points.column(k)[point]
                if x > 0:
                    term = exp(p * log(x))
                    total += term
                    slope += term * log(x)
            change = log(total) * total / slope
            p -= change
            if not fabs(change) > 1e-3:
                break
        self.p = min(p, 20) if 0.1 < p < INFINITY else 1

    cdef int spread(self, State state, int size, int wanted, double* score) except -1 nogil:
        cdef int point, taken, m = self.points.m
        cdef double* merits = &self.merits[0]
        self.points.divide(&self.norms[0], size)
        for point in range(size):
            self.nearest[point] = self.second[point] = merits[point] = INFINITY
            if self.norms[point] < 1e-8:
                self.norms[point] = 1
        for taken in range(max(wanted, m)):
            point = self.corners[taken] if taken < m else argmax(merits, size)
            score[self.points.rows[point]] = -INFINITY if taken < m else -merits[point]
            merits[point], self.second[point] = -1, 0
            self.approach(point, size)
            state.interrupt.poll()
        return 0

    cdef void approach(self, int taken, int size) noexcept nogil:
        """Update the points for which `taken` may be one of the two nearest.

        No geodesic is shorter than the chord, which spares most pairs their powers.
        """
        cdef int i, point, n = 0
        cdef int* affected = &self.midpoints.rows[0]
        cdef double* chords = &self.gaps[0]
        cdef double* second = &self.second[0]
        cdef double path
        self.points.distances(taken, 0, size, chords)
        for point in range(size):
            affected[n] = point
            n += chords[point] < second[point] * second[point]
        if 0.95 < self.p < 1.05:
            for i in range(n):
                self.paths[i] = sqrt(chords[affected[i]])
        else:
            self.measure_paths(taken, n)
        for i in range(n):
            point, path = affected[i], self.paths[i]
            second[point] = min(second[point], max(self.nearest[point], path))
            self.nearest[point] = min(self.nearest[point], path)
            self.merits[point] = (self.nearest[point] + second[point]) / self.norms[point]

    cdef void measure_paths(self, int taken, int n) noexcept nogil:
        """From `taken` to each affected point, by way of their midpoint's image on the surface."""
        cdef int i, k
        cdef const int* affected = &self.midpoints.rows[0]
        cdef const double* column
        cdef double* middle
        cdef double there, onward, gap
        for k in range(self.points.m):
            column, middle = self.points.column(k), self.midpoints.column(k)
            for i in range(n):
                middle[i] = 0.5 * (column[taken] + column[affected[i]])
        self.midpoints.norms(self.p, 0, n, &self.paths[0])
        self.midpoints.divide(&self.paths[0], n)
        for i in range(n):
            there = onward = 0
            for k in range(self.points.m):
                column, middle = self.points.column(k), self.midpoints.column(k)
                gap = column[taken] - middle[i]
                there += gap * gap
                gap = column[affected[i]] - middle[i]
                onward += gap * gap
            self.paths[i] = sqrt(there) + sqrt(onward)
