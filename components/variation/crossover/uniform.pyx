from libc.stdint cimport uint64_t

from paretoloom.components.core.slots cimport Crossover
from paretoloom.components.core.space cimport BITS
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport Rng, random_word
from paretoloom.components.variation.crossover.pairing cimport skips_crossover

from paretoloom.components import checks


cdef class UniformCrossover(Crossover):
    """Takes each gene from either parent, with equal probability.

    It works on all variables except permutations.

    Parameters
    ----------
    probability : float
        The probability of crossing. Otherwise the child is a copy of either parent.

    Examples
    --------
    On the command line, this is ``variation/crossover=uniform``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation.crossover import UniformCrossover
    >>> crossover = UniformCrossover(probability=0.9)
    >>> result = loom.optimize("knapsack", crossover=crossover, evaluations=500)
    """

    encodings = frozenset({"binary", "real", "integer", "mixed"})

    cdef double probability

    def __init__(self, probability=0.8):
        self.probability = checks.probability("probability", probability)

    cdef int cross(self, State state, Birth* birth) except -1 nogil:
        if skips_crossover(state, birth, self.probability):
            return 0
        cdef uint64_t* child = state.pool.genome(birth.row)
        cdef const uint64_t* other = state.pool.genome(birth.parents[1])
        cdef Rng rng = state.rng  # a local copy stays in registers
        cdef uint64_t coins = 0
        cdef int w, words = state.space.words
        if state.space.storage == BITS:
            for w in range(words):
                child[w] ^= (child[w] ^ other[w]) & random_word(&rng)
        else:
            for w in range(words):
                coins = coins >> 1 if w & 63 else random_word(&rng)
                child[w] ^= (child[w] ^ other[w]) & -(coins & 1)
        state.rng = rng
        return 0
