from libc.math cimport INFINITY
from libc.stdint cimport int64_t, uint64_t

from paretoloom.components.core.evaluator cimport Improvement
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.bits cimport lowest_bit, tail_mask
from paretoloom.components.kernels.sorting cimport argsort, sort_scratch
from paretoloom.components.problems._knapsack.running_sums cimport (
    ItemTable,
    fits,
    sums_of,
    toggle,
    update_sums,
)
from paretoloom.components.problems.knapsack cimport Knapsack

import numpy as np


cdef enum:
    STEPS = 32  # of weight, for which the items that are no heavier are known as a bit string
    SCANS = 6  # most children take in fewer items, which scans find sooner than a sort


cdef class Refill(Improvement):
    """Adds the items that still fit into a knapsack, the most profitable ones first.

    Items are ordered by their weighted profit divided by their weight. Profits are weighted with
    the child's weight vector, and each weight counts as a share of its capacity. Items with a
    negative weighted profit stay out. It costs no evaluation.

    Examples
    --------
    On the command line, this is ``improvement=refill``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.improvement import Refill
    >>> improvement = Refill()
    >>> result = loom.optimize("knapsack", improvement=improvement, evaluations=500)
    """

    needs = frozenset({"knapsack"})
    uses = frozenset({"weights"})

    cdef Knapsack knapsack
    cdef const double[:, ::1] yields  # an item's profits divided by its share of the capacities
    cdef int64_t[:, ::1] steps  # by constraint: ascending weights, from the least
    cdef uint64_t[:, :, ::1] lighter  # by constraint and step: the items below that weight
    cdef uint64_t[::1] candidates
    cdef int[::1] items
    cdef int[::1] order
    cdef double[::1] keys
    cdef uint64_t[::1] scratch

    def bind(self, State state not None):
        self.knapsack = <Knapsack?>state.problem
        n, c = state.space.n, self.knapsack.n_constraints
        shares = self.knapsack.weights / np.maximum(self.knapsack.capacities, 1e-100)[:, None]
        room_taken = np.maximum(shares.sum(axis=0), 1e-100)
        self.yields = np.ascontiguousarray((self.knapsack.profits / room_taken).T)
        self.steps = np.zeros((c, STEPS), np.int64)
        self.lighter = np.zeros((c, STEPS, state.space.words), np.uint64)
        for constraint in range(c):
            self.index(constraint, n, state.m)
        self.candidates = np.zeros(state.space.words, np.uint64)
        self.items, self.order = np.zeros((2, n), np.intc)
        self.keys = np.zeros(n)
        self.scratch = np.zeros(sort_scratch(n), np.uint64)

    cdef index(self, int constraint, int n, int m):
        cdef const ItemTable* table = &self.knapsack.item_table
        cdef int64_t[::1] loads = np.zeros(n, np.int64)
        cdef Py_ssize_t item
        cdef int step
        for item in range(n):
            loads[item] = table.columns[item * table.width + m + constraint]
        cdef int64_t[::1] ascending = np.sort(loads)
        for step in range(STEPS):
            self.steps[constraint, step] = ascending[<Py_ssize_t>step * n // STEPS]
            for item in range(n):
                if loads[item] < self.steps[constraint, step]:
                    self.lighter[constraint, step, item >> 6] |= <uint64_t>1 << (item & 63)

    cdef int refine(self, State state, Birth* birth) except -1 nogil:
        cdef const ItemTable* table = &self.knapsack.item_table
        cdef uint64_t* row = state.pool.genome(birth.row)
        cdef int* items = &self.items[0]
        cdef double* keys = &self.keys[0]
        cdef int i, k, _scan, item, count, kept, best = -1
        cdef double key, least
        update_sums(table, row)
        count = self.list_light(state, row)
        for i in range(count):
            key = 0
            for k in range(state.m):
                key -= birth.weight[k] * self.yields[items[i], k]
            keys[i] = key
        for _scan in range(SCANS):
            kept, least, item = 0, INFINITY, best
            for i in range(count):
                items[kept], keys[kept] = items[i], keys[i]
                kept += (items[i] != item) & (keys[i] <= 0) & fits(table, row, items[i])
            count = kept
            if count == 0:
                return 0
            for i in range(count):
                best = items[i] if keys[i] < least else best
                least = min(least, keys[i])
            toggle(table, row, best)
        argsort(keys, count, &self.order[0], &self.scratch[0])
        for i in range(count):
            item = items[self.order[i]]
            if item != best and fits(table, row, item):
                toggle(table, row, item)
        return 0

    cdef inline int list_light(self, State state, uint64_t* row) noexcept nogil:
        """List the absent items that fit, and a few more."""
        cdef const ItemTable* table = &self.knapsack.item_table
        cdef const int64_t* sums = sums_of(table, row)
        cdef uint64_t* candidates = &self.candidates[0]
        cdef uint64_t word
        cdef int64_t room
        cdef int i, w, step, passed, count = 0, words = table.words
        for w in range(words):
            candidates[w] = ~row[w]
        candidates[words - 1] &= tail_mask(state.space.n)
        for i in range(self.knapsack.n_constraints):
            room, passed = table.limits[state.m + i] - sums[state.m + i], 0
            for step in range(STEPS):
                passed += self.steps[i, step] <= room
            if passed < STEPS:
                for w in range(words):
                    candidates[w] &= self.lighter[i, passed, w]
        for w in range(words):
            word = candidates[w]
            while word:
                self.items[count] = 64 * w + lowest_bit(word)
                count += 1
                word &= word - 1
        return count
