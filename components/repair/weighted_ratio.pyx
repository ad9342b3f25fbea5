from libc.math cimport INFINITY
from libc.stdint cimport uint64_t

from paretoloom.components.core.slots cimport Repair
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.bits cimport bit, lowest_bit
from paretoloom.components.kernels.sorting cimport argsort, sort_scratch
from paretoloom.components.problems._knapsack.running_sums cimport overloaded, toggle, update_sums
from paretoloom.components.problems.knapsack cimport Knapsack

import numpy as np

from paretoloom.components import checks
from paretoloom.components.preferences import weight_vector

# Most children lose a few items, which scans find sooner than a sort.
cdef enum:
    SCANS = 12


cdef class WeightedRatioRepair(Repair):
    """Removes items until a knapsack fits, by their weighted profit divided by their weight.

    The item j with the lowest Σ aᵢ pᵢⱼ / Σ wᵢⱼ goes first, where p are the profits and w are the
    weights. This is Eq. (9) of Ishibuchi and Narukawa (2005). Of equal items, the earlier goes
    first.

    Parameters
    ----------
    vector : array_like, optional
        The importance a of each objective. By default it is the child's weight vector, or equal
        weights if the run has none.
    normalise, normalize : bool, optional
        Whether each profit and each weight is divided by its total over the items. Give one of the
        two spellings. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``repair=weighted_ratio``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.repair import WeightedRatioRepair
    >>> repair = WeightedRatioRepair(vector=[0.3, 0.7])
    >>> result = loom.optimize("knapsack", repair=repair, evaluations=500)
    """

    needs = frozenset({"knapsack"})

    cdef object vector
    cdef object normalise
    cdef Knapsack knapsack
    cdef bint per_child
    cdef double[:, ::1] ratios  # one row per item: each profit divided by the summed weights
    cdef double[::1] floor  # infinite for an item without weight, else 0
    cdef int[::1] order
    cdef int[::1] items
    cdef double[::1] keys
    cdef uint64_t[::1] scratch

    def __init__(self, vector=None, normalise=None, normalize=None):
        self.vector = vector
        self.normalise = checks.normalise_flag(normalise, normalize)

    @property
    def uses(self):
        return frozenset({"weights"} if self.vector is None else ())

    def bind(self, State state not None):
        cdef int item, n = state.space.n
        self.knapsack = <Knapsack?>state.problem
        profits, weights = self.knapsack.profits, self.knapsack.weights
        if state.default(self.normalise, "normalise"):
            profits, weights = _shares(profits), _shares(weights)
        load = weights.sum(axis=0)
        self.ratios = np.ascontiguousarray((profits / np.where(load > 1e-200, load, np.inf)).T)
        self.floor = np.where(load > 1e-200, 0, np.inf)
        self.order, self.items = np.zeros((2, n), np.intc)
        self.keys = np.zeros(n)
        self.scratch = np.zeros(sort_scratch(n), np.uint64)

        provided = state.parts.provided(state.problem)
        self.per_child = self.vector is None and "weights" in provided and (
            "preference" not in provided
        )
        cdef double[::1] importance = weight_vector(
            "vector", state.preferred_weights() if self.vector is None else self.vector, state.m
        )
        for item in range(n):
            self.keys[item] = self.ratio(item, &importance[0], state.m)
        argsort(&self.keys[0], n, &self.order[0], &self.scratch[0])

    cdef inline double ratio(self, int item, const double* weight, int m) noexcept nogil:
        cdef int k
        cdef double total = self.floor[item]
        for k in range(m):
            total += weight[k] * self.ratios[item, k]
        return total

    cdef int repair(self, State state, Birth* birth) except -1 nogil:
        cdef uint64_t* row = state.pool.genome(birth.row)
        cdef const int* item = &self.order[0]
        update_sums(&self.knapsack.item_table, row)
        if self.per_child and overloaded(&self.knapsack.item_table, row):
            return self.unload_for(row, birth.weight, state.m)
        # The empty knapsack fits, so an overloaded one always has an item left.
        while overloaded(&self.knapsack.item_table, row):
            while not bit(row, item[0]):
                item += 1
            toggle(&self.knapsack.item_table, row, item[0])
        return 0

    cdef int unload_for(self, uint64_t* row, const double* weight, int m) noexcept nogil:
        cdef int* items = &self.items[0]
        cdef double* keys = &self.keys[0]
        cdef int i, w, worst, _scan, count = 0
        cdef uint64_t word
        cdef double least
        for w in range(self.knapsack.item_table.words):
            word = row[w]
            while word:
                items[count] = 64 * w + lowest_bit(word)
                keys[count] = self.ratio(items[count], weight, m)
                count += 1
                word &= word - 1
        for _scan in range(SCANS):
            worst, least = -1, INFINITY
            for i in range(count):
                if keys[i] < least:
                    worst, least = i, keys[i]
            if worst < 0:
                break
            toggle(&self.knapsack.item_table, row, items[worst])
            keys[worst] = INFINITY
            if not overloaded(&self.knapsack.item_table, row):
                return 0
        argsort(keys, count, &self.order[0], &self.scratch[0])
        for i in range(count):
            if bit(row, items[self.order[i]]):
                toggle(&self.knapsack.item_table, row, items[self.order[i]])
                if not overloaded(&self.knapsack.item_table, row):
                    break
        return 0


cdef _shares(table):
    return table / np.maximum(np.abs(table).sum(axis=1, keepdims=True), 1e-300)
