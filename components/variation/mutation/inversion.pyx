from paretoloom.components.core.slots cimport Mutation
from paretoloom.components.core.state cimport State
from paretoloom.components.variation.positions cimport mutates_at

from paretoloom.components import checks


cdef class InversionMutation(Mutation):
    """Reverses a random segment of a permutation. In a tour, this changes two edges.

    Parameters
    ----------
    probability : float
        The probability that a permutation is changed.

    Examples
    --------
    On the command line, this is ``variation/mutation=inversion``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation.mutation import InversionMutation
    >>> mutation = InversionMutation(probability=0.8)
    >>> result = loom.optimize("flowshop", mutation=mutation, evaluations=500)
    """

    encodings = frozenset({"permutation"})

    cdef double probability

    def __init__(self, probability=0.5):
        self.probability = checks.probability("probability", probability)

    cdef int mutate(self, State state, int row) except -1 nogil:
        cdef int a, b
        if not mutates_at(state, self.probability, &a, &b):
            return 0
        cdef int* order = state.pool.order(row)
        a, b = min(a, b), max(a, b)
        while a < b:
            order[a], order[b] = order[b], order[a]
            a += 1
            b -= 1
        return 0
