"""The preference distance of R-NSGA-II (Deb and Sundar, 2006)."""

from libc.stdint cimport uint64_t

from paretoloom.components.core.state cimport State
from paretoloom.components.fitness.fronts cimport FrontFitness
from paretoloom.components.kernels.reals cimport clamp
from paretoloom.components.kernels.sorting cimport argsort, sort_scratch

import numpy as np

from paretoloom.components import checks
from paretoloom.components.errors import ParameterError
from paretoloom.components.preferences import weight_vector


cdef class PreferenceDistance(FrontFitness):
    """Pareto rank, then nearness to reference points, as in R-NSGA-II (Deb and Sundar, 2006).

    Each front is sorted by the distance from each reference point, and the score of a solution is
    its best place. A solution within `epsilon` of a better one falls behind all others in its
    front.

    Distances are measured in the problem's own objectives, also under a transform. Each objective
    is multiplied by the square root of its weight, where the weights are scaled to a mean of 1. For
    n solutions and m objectives this takes O(n² m) time and linear memory.

    Parameters
    ----------
    points : array_like
        The reference points, one per row, in the problem's units. They are required.
    epsilon : float
        The least distance between favoured solutions. The larger it is, the wider they spread.
    weights : array_like, optional
        The importance of each objective in the distance. By default, all are equal.
    ranges : {"front", "population", "none"}
        Each objective is divided by its range in the first front, by its range in the population,
        or by nothing.

    Examples
    --------
    >>> import paretoloom as loom
    >>> from paretoloom.components.fitness import PreferenceDistance
    >>> from paretoloom.components.survival import Truncation
    >>> survival = Truncation(PreferenceDistance(points=[[0.2, 0.4]]))
    >>> result = loom.optimize("zdt1", survival=survival, evaluations=500)
    """

    cdef object given_points
    cdef object given_weights
    cdef double epsilon
    cdef bint on_front
    cdef bint on_population
    cdef double[:, ::1] targets
    cdef double[::1] emphasis
    cdef double[::1] ranges
    cdef double[::1] span
    cdef double[::1] target
    cdef double[::1] gaps
    cdef double[::1] places
    cdef int[::1] order
    cdef int[::1] cursors
    cdef unsigned char[::1] cleared
    cdef uint64_t[::1] scratch

    def __init__(self, points=None, epsilon=0.001, weights=None, ranges="front"):
        self.untransformed = True
        self.given_points, self.given_weights = points, weights
        self.epsilon = checks.number("epsilon", epsilon, 0)
        checks.choice("ranges", ranges, ("front", "population", "none"))
        self.on_front, self.on_population = ranges == "front", ranges == "population"

    def bind(self, State state not None):
        FrontFitness.bind(self, state)
        m, n = state.m, self.points.stride
        self.targets = _reference_points(self.given_points, state.problem) * state.problem.signs
        self.emphasis = np.sqrt(m * weight_vector("weights", self.given_weights, m))
        self.ranges, self.span, self.target = np.ones((3, m))
        self.gaps, self.places = np.zeros((2, n))
        self.order, self.cursors = np.zeros((2, n), np.intc)
        self.cleared = np.zeros(n, np.uint8)
        self.scratch = np.zeros(sort_scratch(n), np.uint64)

    cdef int rate(
        self, State state, int cut, int enough, int* rank, double* score
    ) except -1 nogil:
        cdef int front, point, reference
        self.rescale()
        self.points.n = self.starts[cut + 1]
        for point in range(self.points.n):
            self.places[point] = self.points.n
        for reference in range(self.targets.shape[0]):
            self.place(reference, cut, rank)
            state.interrupt.poll()
        for front in range(cut + 1):
            self.clear(state, self.starts[front], self.starts[front + 1], score)
        return 0

    cdef void rescale(self) noexcept nogil:
        cdef int k
        if self.on_front or self.on_population:
            self.note_ranges(self.points.n)
        if self.on_front:
            self.note_ranges(self.starts[1])
        self.points.find_bounds(self.starts[1])
        for k in range(self.points.m):
            self.span[k] = self.ranges[k] / self.emphasis[k]
        self.points.rescale(&self.points.low[0], &self.span[0])

    cdef void note_ranges(self, int count) noexcept nogil:
        cdef int k
        self.points.find_bounds(count)
        for k in range(self.points.m):
            if self.points.high[k] - self.points.low[k] > 1e-290:
                self.ranges[k] = self.points.high[k] - self.points.low[k]

    cdef void place(self, int reference, int cut, const int* rank) noexcept nogil:
        cdef int i, k, point, front
        for k in range(self.points.m):
            self.target[k] = clamp(
                (self.targets[reference, k] - self.points.low[k]) / self.span[k], -1e100, 1e100
            )
        self.points.distances_to(&self.target[0], &self.gaps[0])
        argsort(&self.gaps[0], self.points.n, &self.order[0], &self.scratch[0])
        for front in range(cut + 1):
            self.cursors[front] = 0
        for i in range(self.points.n):
            point = self.order[i]
            front = rank[self.points.rows[point]]
            self.places[point] = min(self.places[point], self.cursors[front])
            self.cursors[front] += 1

    cdef int clear(self, State state, int first, int end, double* score) except -1 nogil:
        cdef int i, point, other, size = end - first
        cdef double reach = self.epsilon * self.epsilon
        cdef double* gaps = &self.gaps[0]
        cdef unsigned char* cleared = &self.cleared[0]
        argsort(&self.places[first], size, &self.order[0], &self.scratch[0])
        for point in range(first, end):
            cleared[point] = False
        for i in range(size):
            point = first + self.order[i]
            score[self.points.rows[point]] = self.places[point] + size * cleared[point]
            if not cleared[point]:
                self.points.distances(point, first, end, gaps)
                for other in range(first, end):
                    cleared[other] |= gaps[other] < reach
                state.interrupt.poll()
        return 0


cdef _reference_points(given, problem):
    """Rows of points; a single one may come without the outer brackets."""
    m = problem.n_objectives
    try:
        points = checks.array("points", np.atleast_2d(np.asarray(given, float)), 2)
    except (TypeError, ValueError, OverflowError):
        points = np.empty((0, 0))
    if points.shape[1] != m:
        raise ParameterError(
            "points",
            f"must list the reference points to search near, in the problem's units and each with "
            f"{m} numbers ({', '.join(problem.objective_names)}), written [[…],[…]]; "
            f"got {'none' if given is None else repr(given):.200}",
        )
    return points
