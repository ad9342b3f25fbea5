from paretoloom.components.core.slots cimport Mutation
from paretoloom.components.core.state cimport State
from paretoloom.components.variation.positions cimport mutates_at

from paretoloom.components import checks


cdef class SwapMutation(Mutation):
    """With `probability` per permutation, exchanges two elements. All others keep their place."""

    encodings = frozenset({"permutation"})

    cdef double probability

    def __init__(self, probability=0.5):
        self.probability = checks.probability("probability", probability)

    cdef int mutate(self, State state, int row) except -1 nogil:
        cdef int a, b
        if not mutates_at(state, self.probability, &a, &b):
            return 0
        cdef int* order = state.pool.order(row)
        order[a], order[b] = order[b], order[a]
        return 0
