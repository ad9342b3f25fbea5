from paretoloom.components.core.slots cimport Weights
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport shuffle

from functools import lru_cache

import numpy as np

from paretoloom.components import checks
from paretoloom.components.kernels.neighbours import neighbourhoods
from paretoloom.components.kernels.simplex import spread_weights


@lru_cache(maxsize=2)
def _tables(vectors, int count, int m, int neighbours):
    """Runs share these read-only tables, which take a while for large populations."""
    weights = np.ascontiguousarray(vectors(count, m), dtype=np.float64).reshape(count, m)
    return weights, neighbourhoods(weights, neighbours, "weights.neighbours")


cdef class Lattice(Weights):
    """One subproblem per member, with weights from the simplex lattice (Das and Dennis, 1998).

    If no lattice has the size of the population, an evenly spread part of the next larger one is
    taken. The subproblems breed in turn. A subclass can choose other vectors by replacing
    ``vectors(count, n_objectives)``.

    Parameters
    ----------
    neighbours : int, optional
        The number of subproblems in a neighbourhood, with its own subproblem included. By default,
        the problem's convention decides.
    order : {"sequential", "random"}
        The order in which the subproblems breed. A random order changes in each generation.

    Examples
    --------
    On the command line, this is ``weights=lattice`` or ``weights=shuffled_lattice``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.weights import Lattice
    >>> weights = Lattice(neighbours=10, order="random")
    >>> result = loom.optimize("zdt1", "moead", weights=weights, evaluations=500)
    """

    provides = frozenset({"weights", "subproblems"})
    vectors = staticmethod(spread_weights)

    def __init__(self, neighbours=None, order="sequential"):
        if neighbours is not None:
            self.neighbours = checks.integer("neighbours", neighbours, 1)
        self.shuffled = checks.choice("order", order, ("sequential", "random")) == "random"

    def bind(self, State state not None):
        count = state.population
        neighbours = min(state.default(self.neighbours, "neighbours"), count)
        state.weights, state.neighbours = _tables(self.vectors, count, state.m, neighbours)
        self.visits = np.arange(count, dtype=np.intc)

    cdef int assign(self, State state, Birth* birth) except -1 nogil:
        if birth.n_parents == 0:
            birth.subproblem = birth.row
        else:
            if self.cursor == 0 and self.shuffled:
                shuffle(&state.rng, &self.visits[0], state.population)
            birth.subproblem = self.visits[self.cursor]
            self.cursor = self.cursor + 1 if self.cursor + 1 < state.population else 0
        birth.weight = &state.weights[birth.subproblem, 0]
        return 0
