from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from paretoloom.components.core.slots cimport Crossover
from paretoloom.components.core.space cimport BITS
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport below
from paretoloom.components.variation.crossover.pairing cimport skips_crossover

from paretoloom.components import checks
from paretoloom.components.variation.free import free_variables


cdef class OnePointCrossover(Crossover):
    """Takes the genes before a random cut from one parent, and the rest from the other.

    It works on all variables except permutations.

    Parameters
    ----------
    probability : float
        The probability of crossing. Otherwise the child is a copy of either parent.

    Examples
    --------
    On the command line, this is ``variation/crossover=one_point``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation.crossover import OnePointCrossover
    >>> crossover = OnePointCrossover(probability=0.9)
    >>> result = loom.optimize("knapsack", crossover=crossover, evaluations=500)
    """

    encodings = frozenset({"binary", "real", "integer", "mixed"})

    cdef double probability
    cdef int[::1] free

    def __init__(self, probability=0.8):
        self.probability = checks.probability("probability", probability)

    def bind(self, State state not None):
        self.free = free_variables(state)

    cdef int cross(self, State state, Birth* birth) except -1 nogil:
        cdef int n_free = self.free.shape[0]
        if skips_crossover(state, birth, self.probability if n_free > 1 else 0):
            return 0
        cdef uint64_t* child = state.pool.genome(birth.row)
        cdef const uint64_t* other = state.pool.genome(birth.parents[1])
        cdef int cut = self.free[1 + below(&state.rng, n_free - 1)]
        cdef int word = cut
        cdef uint64_t head = 0  # the bits of `word` before the cut
        if state.space.storage == BITS:
            word = cut >> 6
            head = (<uint64_t>1 << (cut & 63)) - 1
        if below(&state.rng, 2):
            memcpy(child, other, 8 * word)
            child[word] ^= (child[word] ^ other[word]) & head
        else:
            memcpy(child + word + 1, other + word + 1, 8 * (state.space.words - word - 1))
            child[word] ^= (child[word] ^ other[word]) & ~head
        return 0
