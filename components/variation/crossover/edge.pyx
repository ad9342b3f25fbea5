"""Edge recombination (Whitley et al., 1989), shared edges first (Starkweather et al., 1991)."""

from paretoloom.components.core.slots cimport Crossover
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport Rng, below
from paretoloom.components.variation.crossover.pairing cimport skips_crossover

import numpy as np

from paretoloom.components import checks

cdef enum:
    NONE = -1


cdef class EdgeCrossover(Crossover):
    """Edge recombination: builds a tour from the edges of both parents (Whitley et al., 1989).

    The tour begins where the first parent does. The next element is a neighbour in both parents
    (Starkweather et al., 1991). If there is none, it is the neighbour with the fewest neighbours
    left. At a dead end, it is any element that is left. It works on permutations, in O(n) time.

    Parameters
    ----------
    probability : float
        The probability of crossing. Otherwise the child is a copy of either parent.

    Examples
    --------
    On the command line, this is ``variation/crossover=edge``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation.crossover import EdgeCrossover
    >>> crossover = EdgeCrossover(probability=0.9)
    >>> result = loom.optimize("flowshop", crossover=crossover, evaluations=500)
    """

    encodings = frozenset({"permutation"})

    cdef double probability
    # By element: the next and the previous one in the first parent, then those in the second.
    cdef int[:, ::1] neighbours
    cdef int[::1] place  # of each element in the child

    def __init__(self, probability=0.8):
        self.probability = checks.probability("probability", probability)

    def bind(self, State state not None):
        self.neighbours = np.zeros((state.space.n, 4), np.intc)
        self.place = np.zeros(state.space.n, np.intc)

    cdef int cross(self, State state, Birth* birth) except -1 nogil:
        cdef int n = state.space.n
        if skips_crossover(state, birth, self.probability if n > 3 else 0):
            return 0
        cdef int* child = state.pool.order(birth.row)
        cdef const int* tour
        cdef int side, i, element
        for side in range(2):
            tour = state.pool.order(birth.parents[side])
            for i in range(n):
                element = tour[i + 1 if i + 1 < n else 0]
                self.neighbours[tour[i], 2 * side] = element
                self.neighbours[element, 2 * side + 1] = tour[i]
        for i in range(n):
            self.place[child[i]] = i
        # The elements that are left wait in the child, from position i on.
        for i in range(1, n):
            element = self.successor(&state.rng, child[i - 1], i)
            if element == NONE:
                element = child[i + below(&state.rng, n - i)]
            child[self.place[element]] = child[i]
            self.place[child[i]] = self.place[element]
            child[i], self.place[element] = element, i
        return 0

    cdef inline int successor(self, Rng* rng, int current, int placed) noexcept nogil:
        cdef const int* near = &self.neighbours[current, 0]
        cdef int j, count, best = NONE, fewest = 5, ties = 0
        for j in range(2):
            if self.place[near[j]] >= placed and (near[j] == near[2] or near[j] == near[3]):
                return near[j]
        for j in range(4):
            if self.place[near[j]] < placed:
                continue
            count = self.neighbours_left(near[j], placed)
            if count < fewest:
                best, fewest, ties = near[j], count, 1
            elif count == fewest:
                ties += 1
                if below(rng, ties) == 0:
                    best = near[j]
        return best

    cdef inline int neighbours_left(self, int element, int placed) noexcept nogil:
        cdef const int* near = &self.neighbours[element, 0]
        cdef int j, count = 0
        for j in range(4):
            if j < 2 or (near[j] != near[0] and near[j] != near[1]):
                count += self.place[near[j]] >= placed
        return count
