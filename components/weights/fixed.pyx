from paretoloom.components.core.slots cimport Weights
from paretoloom.components.core.state cimport State

from paretoloom.components.preferences import weight_vector


cdef class FixedWeights(Weights):
    """One weight vector for the whole run.

    Parameters
    ----------
    vector : array_like, optional
        One weight per objective. The weights are scaled to a sum of 1. By default, all are equal.

    Examples
    --------
    On the command line, this is ``weights=fixed``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.weights import FixedWeights
    >>> weights = FixedWeights([0.3, 0.7])
    >>> result = loom.optimize("zdt1", "soga", weights=weights, evaluations=500)
    """

    provides = frozenset({"weights", "preference"})

    cdef object vector

    def __init__(self, vector=None):
        self.vector = vector

    def vector_for(self, n_objectives):
        return weight_vector("vector", self.vector, n_objectives)

    def bind(self, State state not None):
        state.weights = self.vector_for(state.m)[None, :]
