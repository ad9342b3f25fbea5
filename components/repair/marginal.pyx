from libc.stdint cimport int64_t, uint64_t

from paretoloom.components.core.slots cimport Repair, Scalarizer
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.problems._knapsack.running_sums cimport (
    drop_until_feasible,
    overloaded,
    sums_of,
    toggle,
    update_sums,
)
from paretoloom.components.problems.knapsack cimport Knapsack

import numpy as np


cdef extern from "paretoloom/components/repair/marginal.h" nogil:
    int without_each "loom_without_each"(
        const double* f, const double* profits, int n, int m, double* out
    )
    int cheapest "loom_cheapest"(
        const uint64_t* packed, const double* values, double base, const double* ease, int n
    )


cdef enum:
    KEPT_SETS = 16  # of overfilled constraints; all there are for up to four


cdef class MarginalRepair(Repair):
    """Removes the item that costs the scalarizer least for its weight, until a knapsack fits.

    The cost is taken under the child's weight vector, and only overfilled constraints count towards
    the weight of an item. This is Eq. (5.4) of Li (2007). The first population has no reference
    point yet, so the weighted sum is used there. For m objectives and n items, a removal takes O(m
    n) time.

    Examples
    --------
    On the command line, this is ``repair=marginal``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.repair import MarginalRepair
    >>> repair = MarginalRepair()
    >>> result = loom.optimize("knapsack", "moead", repair=repair, evaluations=200)
    """

    needs = frozenset({"knapsack", "scalarizer"})
    uses = frozenset({"weights"})

    cdef Knapsack knapsack
    cdef Scalarizer scalarizer
    cdef const double[:, ::1] profits  # one row per item
    cdef const double[:, ::1] weights  # one row per constraint
    cdef double[:, ::1] f  # four copies
    cdef double[:, ::1] lowered  # f without each item
    cdef double[::1] values
    cdef unsigned char[:, ::1] sets  # recent sets of overfilled constraints
    cdef double[:, ::1] eases  # for each, 1 / an item's weight in them, or 0 for no weight

    def bind(self, State state not None):
        self.knapsack = <Knapsack?>state.problem
        self.scalarizer = state.parts.scalarizer
        self.profits = np.ascontiguousarray(self.knapsack.profits.T)
        self.weights = self.knapsack.weights
        self.f = np.zeros((4, state.m))
        self.lowered = np.zeros_like(self.profits)
        padded = (state.space.n + 7) // 8 * 8
        self.values = np.zeros(padded)
        self.sets = np.zeros((KEPT_SETS, self.knapsack.n_constraints), np.uint8)
        self.eases = np.zeros((KEPT_SETS, padded))

    cdef int repair(self, State state, Birth* birth) except -1 nogil:
        cdef uint64_t* row = state.pool.genome(birth.row)
        cdef const int64_t* sums = sums_of(&self.knapsack.item_table, row)
        cdef double base
        cdef int item
        update_sums(&self.knapsack.item_table, row)
        while overloaded(&self.knapsack.item_table, row):
            base = self.rate(state, sums, birth.weight)
            item = cheapest(row, &self.values[0], base, self.ease(state, sums), state.space.n)
            if item < 0:  # the scalarizer gave no finite value
                return drop_until_feasible(&self.knapsack.item_table, row)
            toggle(&self.knapsack.item_table, row, item)
            state.interrupt.poll()
        return 0

    cdef double rate(self, State state, const int64_t* sums, const double* weight) except? -1 nogil:
        """Returns the solution's value, and leaves that without each item in `values`."""
        cdef int item, k, m = state.m, n = state.space.n
        if state.ideal_revision == 0:
            for item in range(n):
                self.values[item] = 0
                for k in range(m):
                    self.values[item] += weight[k] * self.profits[item, k]
            return 0
        for k in range(m):
            self.f[0, k] = -sums[k] / self.knapsack.units[k]
            self.f[1, k] = self.f[2, k] = self.f[3, k] = self.f[0, k]
        without_each(&self.f[0, 0], &self.profits[0, 0], n, m, &self.lowered[0, 0])
        self.scalarizer.refresh(state)
        self.scalarizer.values(&self.lowered[0, 0], n, m, weight, &self.values[0])
        return self.scalarizer.value(&self.f[0, 0], weight)

    cdef const double* ease(self, State state, const int64_t* sums) noexcept nogil:
        cdef const int64_t* limits = self.knapsack.item_table.limits + state.m
        cdef const int64_t* loads = sums + state.m
        cdef int i, item, slot = 0, c = self.knapsack.n_constraints
        cdef bint known = True
        for i in range(c):
            slot ^= (loads[i] > limits[i]) << (i & 3)
        for i in range(c):
            known &= self.sets[slot, i] == (loads[i] > limits[i])
            self.sets[slot, i] = loads[i] > limits[i]
        cdef double* ease = &self.eases[slot, 0]
        if known:
            return ease
        for item in range(state.space.n):
            ease[item] = 0
        for i in range(c):
            if self.sets[slot, i]:
                for item in range(state.space.n):
                    ease[item] += self.weights[i, item]
        for item in range(state.space.n):
            ease[item] = 1 / ease[item] if ease[item] > 1e-200 else 0
        return ease
