from paretoloom.components.core.slots cimport Selection
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport below


cdef class RandomSelection(Selection):
    """Picks any member of the population, with equal probability.

    Examples
    --------
    On the command line, this is ``selection=random``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.selection import RandomSelection
    >>> selection = RandomSelection()
    >>> result = loom.optimize("zdt1", selection=selection, evaluations=500)
    """

    neutral = True

    cdef int pick(self, State state, Birth* birth) except -1 nogil:
        return below(&state.rng, state.size)
