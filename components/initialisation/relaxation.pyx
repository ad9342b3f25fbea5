from libc.math cimport INFINITY
from libc.stdint cimport uint64_t
from libc.string cimport memset

from paretoloom.components.core.slots cimport Initialisation
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.sorting cimport argsort, sort_scratch
from paretoloom.components.problems._knapsack.priced_directions cimport (
    PricedDirections,
    directions_of,
)
from paretoloom.components.problems._knapsack.running_sums cimport fits, toggle, update_sums
from paretoloom.components.problems.knapsack cimport Knapsack

import numpy as np

from paretoloom.components.kernels.simplex import spread_weights


cdef class RelaxationSeeding(Initialisation):
    """Packs the first knapsacks greedily, with the prices of the linear relaxation.

    Items are ordered by their weighted profit, divided by the price of the room that they take.
    Each solution follows its own weight vector, which applies to the objectives after they are
    scaled to their ranges. Without a `weights` component, the vectors are spread evenly.

    Examples
    --------
    On the command line, this is ``initialisation=relaxation``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.initialisation import RelaxationSeeding
    >>> problem = loom.make_problem("knapsack", n_items=20)
    >>> initialisation = RelaxationSeeding()
    >>> result = loom.optimize(problem, initialisation=initialisation, evaluations=500)
    """

    needs = frozenset({"knapsack"})
    uses = frozenset({"weights"})

    cdef Knapsack knapsack
    cdef PricedDirections directions
    cdef bint own_weights
    cdef const double[:, ::1] spread
    cdef double[::1] gains
    cdef double[::1] keys
    cdef int[::1] order
    cdef uint64_t[::1] scratch

    def bind(self, State state not None):
        self.knapsack = <Knapsack?>state.problem
        self.directions = directions_of(self.knapsack)
        self.own_weights = state.parts.weights is None
        if self.own_weights:
            self.spread = np.ascontiguousarray(spread_weights(state.population, state.m))
        self.gains, self.keys = np.zeros((2, state.space.n))
        self.order = np.zeros(state.space.n, np.intc)
        self.scratch = np.zeros(sort_scratch(state.space.n), np.uint64)

    cdef int create(self, State state, Birth* birth) except -1 nogil:
        cdef const double* weight = &self.spread[birth.row, 0] if self.own_weights else birth.weight
        cdef uint64_t* row = state.pool.genome(birth.row)
        cdef int i, item, n = state.space.n
        self.directions.appraise(self.directions.nearest(weight), &self.gains[0], &self.keys[0])
        for item in range(n):
            self.keys[item] = (
                self.keys[item] / self.gains[item] if self.gains[item] > 0 else INFINITY
            )
        argsort(&self.keys[0], n, &self.order[0], &self.scratch[0])
        memset(row, 0, 8 * state.space.words)
        update_sums(&self.knapsack.item_table, row)
        for i in range(n):
            item = self.order[i]
            if self.gains[item] > 0 and fits(&self.knapsack.item_table, row, item):
                toggle(&self.knapsack.item_table, row, item)
        return 0
