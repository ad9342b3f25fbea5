cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport uint64_t
from libc.string cimport memset

from paretoloom.components.core.slots cimport Fitness
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.random cimport shuffle, uniform
from paretoloom.components.kernels.sorting cimport argsort, sort_scratch

import numpy as np

from paretoloom.components import checks
from paretoloom.components.adapters.adapter import subcomponent


@cython.final
cdef class InterleavedFitness(Fitness):
    """Mixes the orders of two fitnesses.

    Each place goes to the best solution that is left, by one of the two fitnesses. The rank of a
    solution is its place. Ties within either fitness are broken at random.

    Parameters
    ----------
    first, second : Fitness
        The two fitnesses.
    probability : float
        The probability that `first` fills a place.

    Examples
    --------
    >>> import paretoloom as loom
    >>> from paretoloom.components.fitness import FrontGeometry, InterleavedFitness, Niching
    >>> from paretoloom.components.survival import Truncation
    >>> survival = Truncation(InterleavedFitness(Niching(), FrontGeometry()))
    >>> result = loom.optimize("zdt1", survival=survival, evaluations=500)
    """

    cdef Fitness first
    cdef Fitness second
    cdef double probability
    cdef int[:, ::1] queues  # the rows by each fitness, best first
    cdef int[::1] rows
    cdef int[::1] by_score
    cdef int[::1] starts
    cdef double[::1] keys
    cdef uint64_t[::1] scratch

    def __init__(self, first, second, probability=0.5):
        self.first = subcomponent("first", first, Fitness)
        self.second = subcomponent("second", second, Fitness)
        self.probability = checks.probability("probability", probability)

    def bind(self, State state not None):
        cdef int capacity = state.merged_capacity
        self.queues = np.zeros((2, capacity), np.intc)
        self.rows = np.zeros(capacity, np.intc)
        self.by_score = np.zeros(capacity, np.intc)
        self.starts = np.zeros(capacity + 2, np.intc)
        self.keys = np.zeros(capacity)
        self.scratch = np.zeros(sort_scratch(capacity), np.uint64)
        if self.probability == 1:
            self.tag = self.first.tag
        elif self.probability == 0:
            self.tag = self.second.tag
        else:
            self.tag = <void*>self

    cdef int assign(
        self, State state, int count, int enough, int* rank, double* score
    ) except -1 nogil:
        cdef int row, place, side, places = min(enough, count)
        cdef int* heads[2]
        if self.probability == 1:
            return self.first.assign(state, count, enough, rank, score)
        if self.probability == 0:
            return self.second.assign(state, count, enough, rank, score)
        heads[0], heads[1] = &self.queues[0, 0], &self.queues[1, 0]
        for row in range(count):
            self.rows[row] = row
        shuffle(&state.rng, &self.rows[0], count)
        self.first.assign(state, count, enough, rank, score)
        self.line_up(count, rank, score, heads[0])
        self.second.assign(state, count, enough, rank, score)
        self.line_up(count, rank, score, heads[1])

        for row in range(count):
            rank[row], score[row] = places, 0
        for place in range(places):
            side = uniform(&state.rng) >= self.probability
            while rank[heads[side][0]] < places:
                heads[side] += 1
            rank[heads[side][0]] = place
        return 0

    cdef void line_up(
        self, int count, const int* rank, const double* score, int* queue
    ) noexcept nogil:
        """Sort the shuffled rows by score, then stably by rank."""
        cdef int i, row
        cdef int* starts = &self.starts[0]
        memset(starts, 0, (count + 2) * sizeof(int))
        for i in range(count):
            row = self.rows[i]
            self.keys[i] = score[row] if score[row] == score[row] else INFINITY
            starts[rank[row] + 1] += 1
        argsort(&self.keys[0], count, &self.by_score[0], &self.scratch[0])
        for i in range(count):
            starts[i + 1] += starts[i]
        for i in range(count):
            row = self.rows[self.by_score[i]]
            queue[starts[rank[row]]] = row
            starts[rank[row]] += 1
