"""A very large neighbourhood for the knapsack, searched by meeting in the middle."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy

from paretoloom.components.kernels.bits cimport bit
from paretoloom.components.kernels.interrupt cimport Interrupt
from paretoloom.components.kernels.sorting cimport argsort, kth_smallest, sort_scratch
from paretoloom.components.problems._knapsack.cheapest_subsets cimport CheapestSubsets
from paretoloom.components.problems._knapsack.priced_directions cimport directions_of
from paretoloom.components.problems._knapsack.running_sums cimport sums_of, toggle
from paretoloom.components.problems.knapsack cimport Knapsack

import numpy as np

from paretoloom.components import checks
from paretoloom.components.problems._knapsack.relaxation import fits_alone


cdef extern from "paretoloom/components/problems/_knapsack/entering_subsets.h" nogil:
    enum: LOOM_BLOCK
    int list_entering "loom_list_entering"(
        const double* table, size_t stride, int c, int end, double need, const double* room,
        int* listed, int64_t* blocks,
    )


cdef inline double typical_key(CheapestSubsets subsets) noexcept nogil:
    """The key of one of the first few items, of which most subsets are made."""
    return subsets.keys[min(8, subsets.n_items - 1)] if subsets.n_items else 0


@cython.final
cdef class ExchangeFinder:
    """Swaps a subset of packed items for a subset of others; either may be empty.

    In the solution's own direction, an item's key is what moving it costs at the relaxation's
    prices. The cheapest subsets of either side are listed, and of the pairs that respect every
    capacity, those with the highest weighted profit are kept. Sorting one side by price leaves
    only a narrow band of pairs to look at.
    """

    def __cinit__(self, Knapsack knapsack not None, most, Interrupt interrupt not None):
        most = checks.integer("most", most, 1, 2**24)
        n, c = knapsack.space.n, knapsack.n_constraints
        self.knapsack, self.interrupt = knapsack, interrupt
        self.directions = directions_of(knapsack)
        self.most_subsets = max(min(2**16, 2**22 // c), 64)

        data = np.vstack([knapsack.profits, knapsack.weights])
        kinds = np.unique(data, axis=1, return_inverse=True)[1].ravel().astype(np.intc)
        order = np.argsort(kinds, kind="stable").astype(np.intc)
        self.usable = order[fits_alone(knapsack)[order]]
        self.gains, self.costs, self.keys = np.zeros((3, n))
        self.items = np.zeros(n, np.intc)
        self.leaving = CheapestSubsets(knapsack, kinds, self.most_subsets)
        self.entering = CheapestSubsets(knapsack, kinds, self.most_subsets)

        padded = self.most_subsets + LOOM_BLOCK
        self.by_cost, self.matches = np.zeros((2, padded), np.intc)
        self.sorted_costs = np.zeros(padded)
        self.table = np.zeros((2 + c) * padded)
        self.room = np.zeros(c)
        self.scratch = np.zeros(sort_scratch(padded), np.uint64)
        self.pairs = np.zeros((2 * most, 2), np.intc)
        self.losses, self.spare = np.zeros((2, 2 * most))

    cdef int find(self, uint64_t* row, const double* f, int wanted) except -1 nogil:
        cdef int direction = self.directions.tightest(f)
        cdef int n_subsets = min(2 * wanted, self.most_subsets)
        self.directions.appraise(direction, &self.gains[0], &self.costs[0])
        self.stock(self.leaving, row, True)
        self.stock(self.entering, row, False)
        # A fee for each item favours small subsets, which keep a neighbour near its solution.
        cdef double fee = (typical_key(self.leaving) + typical_key(self.entering)) / 2
        self.leaving.list_cheapest(n_subsets, fee, &self.gains[0], &self.costs[0])
        self.entering.list_cheapest(n_subsets, fee, &self.gains[0], &self.costs[0])
        self.effort += (self.gains.shape[0] / 8.0 + self.leaving.count + self.entering.count) * (
            1 + self.knapsack.n_constraints / 32.0
        )
        self.pair(
            sums_of(&self.knapsack.item_table, row) + self.knapsack.n_objectives, direction, wanted
        )
        return self.count

    cdef void apply(self, uint64_t* row, int exchange) noexcept nogil:
        cdef int subset = self.pairs[exchange, 0]
        while subset:
            toggle(&self.knapsack.item_table, row, self.leaving.lasts[subset])
            subset = self.leaving.bases[subset]
        subset = self.pairs[exchange, 1]
        while subset:
            toggle(&self.knapsack.item_table, row, self.entering.lasts[subset])
            subset = self.entering.bases[subset]

    cdef void stock(self, CheapestSubsets subsets, const uint64_t* row, bint packed) noexcept nogil:
        cdef int i, item, count = 0
        cdef double key, sign = 1 if packed else -1
        for i in range(self.usable.shape[0]):
            item = self.usable[i]
            key = sign * (self.gains[item] - self.costs[item])
            self.items[count], self.keys[count] = item, key if key > 0 else 0
            count += bit(row, item) == packed
        subsets.stock(&self.items[0], &self.keys[0], count)

    cdef int tabulate(self) noexcept nogil:
        """Lay the entering subsets out by cost, and return the length of the table's rows."""
        cdef int i, place, subset, count = self.entering.count
        cdef Py_ssize_t stride = (count + LOOM_BLOCK - 1) // LOOM_BLOCK * LOOM_BLOCK
        cdef double gain, highest = -INFINITY
        argsort(&self.entering.costs[0], count, &self.by_cost[0], &self.scratch[0])
        for place in range(stride):
            subset = self.by_cost[place] if place < count else 0
            gain = self.entering.gains[subset] if place < count else -INFINITY
            highest = max(highest, gain)
            self.sorted_costs[place] = self.entering.costs[subset]
            self.table[place], self.table[stride + place] = highest, gain
            for i in range(self.entering.c):
                self.table[(2 + i) * stride + place] = self.entering.loads[subset, i]
        return stride

    cdef int pair(self, const int64_t* loads, int direction, int wanted) except -1 nogil:
        cdef int m = self.knapsack.n_objectives, c = self.knapsack.n_constraints
        cdef const int64_t* limits = self.knapsack.item_table.limits + m
        cdef int i, out, found, end, half, span, stride = self.tabulate()
        cdef int64_t blocks = 0
        cdef double loss, allowance, worst = INFINITY, unused = 0
        for i in range(c):
            unused += (
                self.directions.prices[direction, i] * (limits[i] - loads[i])
                / self.knapsack.units[m + i]
            )
        self.count = 0
        for out in range(self.leaving.count):
            for i in range(c):
                self.room[i] = limits[i] - loads[i] + self.leaving.loads[out, i]
            # What fits every capacity fits their priced sum, up to rounding.
            allowance = (unused + self.leaving.costs[out]) * (1 + 1e-9)
            end, span = 0, self.entering.count
            while span > 1:
                half = span >> 1
                end += half & -(self.sorted_costs[end + half] <= allowance)
                span -= half
            found = list_entering(
                &self.table[0], stride, c, end + 1, self.leaving.gains[out] - worst, &self.room[0],
                &self.matches[0], &blocks,
            )
            for i in range(found):
                loss = self.leaving.gains[out] - self.table[stride + self.matches[i]]
                self.pairs[self.count, 0] = out
                self.pairs[self.count, 1] = self.by_cost[self.matches[i]]
                self.losses[self.count] = loss
                self.count += loss < worst and (out | self.pairs[self.count, 1]) != 0
                if self.count == 2 * wanted:
                    worst = self.prune(wanted)
            if out & 255 == 255:
                self.interrupt.poll()
        if self.count > wanted:
            self.prune(wanted)
        self.effort += blocks / 32.0
        return 0

    cdef double prune(self, int wanted) noexcept nogil:
        """Keep the `wanted` pairs that lose least, and return the largest loss among them."""
        cdef int i, kept = 0, ties = wanted
        cdef bint tied
        memcpy(&self.spare[0], &self.losses[0], 8 * self.count)
        cdef double loss, worst = kth_smallest(&self.spare[0], self.count, wanted - 1)
        for i in range(self.count):
            ties -= self.losses[i] < worst
        for i in range(self.count):
            loss = self.losses[i]
            tied = loss == worst and ties > 0
            ties -= tied
            self.losses[kept] = loss
            self.pairs[kept, 0], self.pairs[kept, 1] = self.pairs[i, 0], self.pairs[i, 1]
            kept += (loss < worst) | tied
        self.count = kept
        return worst
