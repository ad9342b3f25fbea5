from libc.string cimport memmove

from paretoloom.components.core.slots cimport Mutation
from paretoloom.components.core.state cimport State
from paretoloom.components.variation.positions cimport mutates_at

from paretoloom.components import checks


cdef class ShiftMutation(Mutation):
    """Moves one element of a permutation to another position.

    Parameters
    ----------
    probability : float
        The probability that a permutation is changed.

    Examples
    --------
    On the command line, this is ``variation/mutation=shift``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation.mutation import ShiftMutation
    >>> mutation = ShiftMutation(probability=0.8)
    >>> result = loom.optimize("flowshop", mutation=mutation, evaluations=500)
    """

    encodings = frozenset({"permutation"})

    cdef double probability

    def __init__(self, probability=0.5):
        self.probability = checks.probability("probability", probability)

    cdef int mutate(self, State state, int row) except -1 nogil:
        cdef int source, target
        if not mutates_at(state, self.probability, &source, &target):
            return 0
        cdef int* order = state.pool.order(row)
        cdef int moved = order[source]
        if source < target:
            memmove(order + source, order + source + 1, (target - source) * sizeof(int))
        else:
            memmove(order + target + 1, order + target, (source - target) * sizeof(int))
        order[target] = moved
        return 0
