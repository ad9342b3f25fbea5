from paretoloom.components.core.slots cimport Crossover
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport below
from paretoloom.components.variation.crossover.pairing cimport skips_crossover
from paretoloom.components.variation.positions cimport draw_positions

import numpy as np

from paretoloom.components import checks


cdef class OrderCrossover(Crossover):
    """Two-point order crossover for permutations (Murata, Ishibuchi and Tanaka, 1996).

    The child is a copy of either parent. Within a random segment of two or more positions, its
    elements then take the order that they have in the other parent. It takes O(n) time.

    Parameters
    ----------
    probability : float
        The probability of crossing. Otherwise the child is a copy of either parent.

    Examples
    --------
    On the command line, this is ``variation/crossover=order``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation.crossover import OrderCrossover
    >>> crossover = OrderCrossover(probability=0.9)
    >>> result = loom.optimize("flowshop", crossover=crossover, evaluations=500)
    """

    encodings = frozenset({"permutation"})

    cdef double probability
    cdef unsigned char[::1] inside  # by element; all 0 between calls

    def __init__(self, probability=0.8):
        self.probability = checks.probability("probability", probability)

    def bind(self, State state not None):
        self.inside = np.zeros(state.space.n, np.uint8)

    cdef int cross(self, State state, Birth* birth) except -1 nogil:
        if skips_crossover(state, birth, self.probability if state.space.n > 1 else 0):
            return 0
        cdef int keeper = below(&state.rng, 2)
        if keeper:
            state.pool.inherit(birth.row, birth.parents[1])
        cdef int* child = state.pool.order(birth.row)
        cdef const int* donor = state.pool.order(birth.parents[1 - keeper])
        cdef unsigned char* inside = &self.inside[0]
        cdef int a, b
        draw_positions(state, &a, &b)
        cdef int position, element, first = min(a, b), last = max(a, b)
        for position in range(first, last + 1):
            inside[child[position]] = 1
        # Writing every element and advancing only past those inside avoids a random branch.
        position = first
        while position <= last:
            element = donor[0]
            donor += 1
            child[position] = element
            position += inside[element]
            inside[element] = 0
        return 0
