"""The niching of NSGA-III (Deb and Jain, 2014), normalised after Blank, Deb and Roy (2019)."""

from libc.math cimport INFINITY

from paretoloom.components.core.state cimport State
from paretoloom.components.fitness.fronts cimport FrontFitness
from paretoloom.components.kernels.hyperplane cimport find_intercepts
from paretoloom.components.kernels.point_columns cimport argmax
from paretoloom.components.kernels.random cimport shuffle, uniform

import numpy as np

from paretoloom.components.kernels.reference_directions import unit_directions


cdef class Niching(FrontFitness):
    """Pareto rank, then niching: the fitness of NSGA-III (Deb and Jain, 2014).

    Each solution belongs to its nearest reference direction. Its score is the number of solutions
    that come before it on that direction. An empty direction takes its nearest solution first;
    otherwise the order is random. Only the front in which the places run out is scored.

    The objectives are scaled by the intercepts of the hyperplane through the extreme points found
    so far (Blank, Deb and Roy, 2019). For n solutions, d directions and m objectives this takes O(n
    d m) time.

    Parameters
    ----------
    divisions : int or list of two int, optional
        The divisions of the simplex lattice that gives the reference directions. Two numbers, such
        as ``[3, 2]``, give an outer and an inner layer. By default, the finest lattice that fits
        the population.
    directions : array_like, optional
        Your own reference directions, one per row, in place of `divisions`.

    Examples
    --------
    >>> import paretoloom as loom
    >>> from paretoloom.components.fitness import Niching
    >>> from paretoloom.components.survival import Truncation
    >>> survival = Truncation(Niching(divisions=12))
    >>> result = loom.optimize("zdt1", survival=survival, evaluations=500)
    """

    cdef object divisions
    cdef object given
    cdef const double[:, ::1] directions
    cdef bint begun
    cdef double[::1] ideal  # with `worst`, the bounds of all feasible solutions seen
    cdef double[::1] worst
    cdef double[::1] span
    cdef double[::1] pool_span
    cdef double[::1] intercepts
    cdef double[:, ::1] extremes
    cdef double[:, ::1] plane
    cdef double[::1] lengths
    cdef double[::1] gaps
    cdef int[::1] niches
    cdef int[::1] queue
    cdef int[::1] counts  # by direction
    cdef int[::1] closest  # by direction

    def __init__(self, divisions=None, directions=None):
        self.divisions, self.given = divisions, directions

    def bind(self, State state not None):
        FrontFitness.bind(self, state)
        m, n = state.n_view, self.points.stride
        self.directions = unit_directions(self.divisions, self.given, state.population, m)
        self.ideal, self.worst = np.full(m, np.inf), np.full(m, -np.inf)
        self.span, self.pool_span, self.intercepts = np.zeros((3, m))
        self.extremes, self.plane = np.zeros((2, m, m))
        self.lengths, self.gaps = np.zeros((2, n))
        self.niches, self.queue = np.zeros((2, n), np.intc)
        self.counts, self.closest = np.zeros((2, len(self.directions)), np.intc)

    cdef int rate(
        self, State state, int cut, int enough, int* rank, double* score
    ) except -1 nogil:
        cdef int i, row, point, niche, first = self.starts[cut], end = self.starts[cut + 1]
        cdef double* gaps = &self.gaps[0]
        self.update_span(state)
        self.points.n = end
        self.points.rescale(&self.ideal[0], &self.span[0])
        self.points.associate(
            self.directions, &self.lengths[0], &self.niches[0], gaps, state.interrupt
        )
        for niche in range(self.counts.shape[0]):
            self.counts[niche], self.closest[niche] = 0, -1
        for point in range(first):
            self.counts[self.niches[point]] += 1
        for point in range(first, end):
            # From the squared chord to the squared distance from the line.
            gaps[point] *= (1 - 0.25 * gaps[point]) * self.lengths[point] * self.lengths[point]
            niche = self.niches[point]
            if self.counts[niche] == 0 and (
                self.closest[niche] < 0 or gaps[point] < gaps[self.closest[niche]]
            ):
                self.closest[niche] = point
            self.queue[point] = point
        shuffle(&state.rng, &self.queue[first], end - first)
        for i in range(first, end):
            point = self.queue[i]
            niche = self.niches[point]
            row = self.points.rows[point]
            score[row] = uniform(&state.rng)  # equally full directions take turns at random
            if point != self.closest[niche]:
                score[row] += self.counts[niche] + (self.closest[niche] >= 0)
                self.counts[niche] += 1
        return 0

    cdef int update_span(self, State state) except -1 nogil:
        cdef int axis, k, m = self.points.m
        cdef bint on_plane
        self.points.find_bounds(self.points.n)
        for k in range(m):
            self.ideal[k] = min(self.ideal[k], self.points.low[k])
            self.worst[k] = max(self.worst[k], self.points.high[k])
            self.pool_span[k] = self.points.high[k] - self.ideal[k]
            if not self.span[k] > 1e-300:
                self.span[k] = self.pool_span[k] if self.pool_span[k] > 1e-300 else 1
        for axis in range(m):
            self.update_extreme(axis)
            for k in range(m):
                self.plane[axis, k] = (self.extremes[axis, k] - self.ideal[k]) / self.span[k]
            state.interrupt.poll()
        self.begun = True
        on_plane = find_intercepts(&self.plane[0, 0], m, &self.intercepts[0])
        self.points.find_bounds(self.starts[1])
        for k in range(m):
            if on_plane:
                self.span[k] = min(self.span[k] * self.intercepts[k], self.worst[k] - self.ideal[k])
            else:
                self.span[k] = self.points.high[k] - self.ideal[k]
            if self.span[k] <= 1e-6 * self.pool_span[k]:
                self.span[k] = self.pool_span[k]
        return 0

    cdef void update_extreme(self, int axis) noexcept nogil:
        """The point of the first front nearest to the axis, unless the earlier one is as near.

        The last scale serves as the unit, so the objectives' own units do not matter.
        """
        cdef int i, k, best, n = self.starts[1]
        cdef double ideal, unit, weight, former = 0
        cdef double* merits = &self.gaps[0]
        cdef const double* column
        for i in range(n):
            merits[i] = 0
        for k in range(self.points.m):
            column, ideal, unit = self.points.column(k), self.ideal[k], 1 / self.span[k]
            weight = 1 if k == axis else 1e6
            for i in range(n):
                merits[i] = min(merits[i], merit((column[i] - ideal) * unit, weight))
            former = min(former, merit((self.extremes[axis, k] - ideal) * unit, weight))
        best = argmax(merits, n)
        if merits[best] > (former if self.begun else -INFINITY):
            for k in range(self.points.m):
                self.extremes[axis, k] = self.points.column(k)[best]


cdef inline double merit(double offset, double weight) noexcept nogil:
    """Tiny offsets count as none, so that among points on an axis the best converged one wins."""
    return 0 if offset < 1e-3 else -weight * offset
