from paretoloom.components.core.slots cimport Weights
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport uniform

import numpy as np


cdef class RandomWeights(Weights):
    """A new random weight vector for each child, uniform on the simplex.

    Examples
    --------
    On the command line, this is ``weights=random``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.weights import RandomWeights
    >>> weights = RandomWeights()
    >>> result = loom.optimize("zdt1", "mogls", weights=weights, evaluations=500)
    """

    provides = frozenset({"weights"})

    cdef double[:, ::1] drawn  # one row per child

    def bind(self, State state not None):
        self.drawn = np.zeros((max(state.population, state.brood), state.m))

    cdef int assign(self, State state, Birth* birth) except -1 nogil:
        # The gaps between sorted uniform numbers: no logarithm, whose last bit depends on libm.
        cdef double* weight = &self.drawn[birth.row - state.size, 0]
        cdef double cut
        cdef int i, k
        for k in range(state.m - 1):
            cut, i = uniform(&state.rng), k
            while i > 0 and weight[i - 1] > cut:
                weight[i] = weight[i - 1]
                i -= 1
            weight[i] = cut
        weight[state.m - 1] = 1
        for k in range(state.m - 1, 0, -1):
            weight[k] -= weight[k - 1]
        birth.weight = weight
        return 0
