from paretoloom.components.core.slots cimport Weights
from paretoloom.components.core.state cimport State

from paretoloom.components.preferences import weight_vector


cdef class FixedWeights(Weights):
    """One weight vector for the whole run, scaled to sum to 1; by default equal weights."""

    provides = frozenset({"weights", "preference"})

    cdef object vector

    def __init__(self, vector=None):
        self.vector = vector

    def vector_for(self, n_objectives):
        return weight_vector("vector", self.vector, n_objectives)

    def bind(self, State state not None):
        state.weights = self.vector_for(state.m)[None, :]
