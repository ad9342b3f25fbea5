from libc.stdint cimport uint64_t

from paretoloom.components.core.slots cimport Mutation
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.bits cimport flip
from paretoloom.components.variation.mutation.sites cimport MutationSites

from paretoloom.components import checks


cdef class BitFlip(Mutation):
    """Flips each bit independently.

    Parameters
    ----------
    probability : float, optional
        The probability for each bit. By default it is 1/n for n bits, or 2/n on the knapsack.

    Examples
    --------
    On the command line, this is ``variation/mutation=bit_flip``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation.mutation import BitFlip
    >>> mutation = BitFlip(probability=0.01)
    >>> result = loom.optimize("knapsack", mutation=mutation, evaluations=500)
    """

    encodings = frozenset({"binary"})

    cdef object probability
    cdef MutationSites sites

    def __init__(self, probability=None):
        if probability is not None:
            self.probability = checks.probability("probability", probability)

    def bind(self, State state not None):
        self.sites = MutationSites(state, self.probability)

    cdef int mutate(self, State state, int row) except -1 nogil:
        cdef uint64_t* genome = state.pool.genome(row)
        cdef int i
        for i in range(self.sites.draw(&state.rng)):
            flip(genome, self.sites.genes[i])
        return 0
