from paretoloom.components.core.slots cimport Selection
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport below, uniform

import numpy as np

from paretoloom.components import checks
from paretoloom.components.kernels.neighbours import neighbourhoods


cdef class NeighbourhoodSelection(Selection):
    """Picks a random neighbour of the child's subproblem, as in MOEA/D (Zhang and Li, 2007).

    It needs one solution per subproblem.

    Parameters
    ----------
    probability : float
        The probability that the parents of a child come from the neighbourhood. Otherwise they all
        come from the whole population.
    neighbours : int, optional
        The size of the neighbourhood that parents come from, with the child's own subproblem
        included. It does not change the neighbourhood in which a child replaces solutions. By
        default, both have the size that the weights give.

    Examples
    --------
    On the command line, this is ``selection=mostly_neighbourhood`` or ``selection=neighbourhood``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.selection import NeighbourhoodSelection
    >>> selection = NeighbourhoodSelection(probability=0.9)
    >>> result = loom.optimize("zdt1", "moead", selection=selection, evaluations=500)
    """

    needs = frozenset({"subproblems", "cells"})

    cdef double probability
    cdef object neighbours
    cdef const int[:, ::1] mates  # of each subproblem

    def __init__(self, probability=1.0, neighbours=None):
        self.probability = checks.probability("probability", probability)
        if neighbours is not None:
            self.neighbours = checks.integer("neighbours", neighbours, 1)

    def bind(self, State state not None):
        if self.neighbours is None:
            self.mates = state.neighbours
            return
        count = min(self.neighbours, state.population)
        if count <= state.neighbours.shape[1]:  # the nearest come first
            self.mates = np.asarray(state.neighbours)[:, :count].copy()
        else:
            self.mates = neighbourhoods(np.asarray(state.weights), count, "selection.neighbours")

    cdef int begin(self, State state, Birth* birth) except -1 nogil:
        birth.local = self.probability == 1 or uniform(&state.rng) < self.probability
        return 0

    cdef int pick(self, State state, Birth* birth) except -1 nogil:
        if not birth.local:
            return below(&state.rng, state.size)
        return self.mates[birth.subproblem, below(&state.rng, self.mates.shape[1])]
