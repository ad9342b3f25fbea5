from paretoloom.components.core.slots cimport Selection
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport below


cdef class RandomSelection(Selection):
    """Every member of the population is equally likely."""

    neutral = True

    cdef int pick(self, State state, Birth* birth) except -1 nogil:
        return below(&state.rng, state.size)
