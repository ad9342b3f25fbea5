"""The cheapest subsets of some knapsack items."""

cimport cython

from paretoloom.components.kernels.sorting cimport argsort, sort_scratch
from paretoloom.components.problems.knapsack cimport Knapsack

import numpy as np

from paretoloom.components import checks


cdef inline void push(Offer* heap, int hole, Offer offer) noexcept nogil:
    """Place an offer at or above a hole of the heap, whose root is at 1."""
    while hole > 1 and offer.key < heap[hole >> 1].key:
        heap[hole] = heap[hole >> 1]
        hole >>= 1
    heap[hole] = offer


cdef inline void replace_root(Offer* heap, int size, Offer offer) noexcept nogil:
    # Sinking the hole to the bottom needs no unpredictable branch, and new offers belong low.
    cdef int hole = 1, child = 2
    while child < size:
        child += heap[child + 1].key < heap[child].key
        heap[hole] = heap[child]
        hole, child = child, 2 * child
    if child == size:
        heap[hole] = heap[child]
        hole = child
    push(heap, hole, offer)


@cython.final
cdef class CheapestSubsets:
    """Lists the k cheapest subsets in O(k log k), without those that only swap items of a kind.

    Each listed subset offers two more: itself with the next item, and itself with its last item
    replaced by the next of another kind. That reaches every subset once, and never a cheaper one.
    """

    def __cinit__(self, Knapsack knapsack not None, kinds, capacity):
        capacity = checks.integer("capacity", capacity, 1, 2**24)
        n = knapsack.space.n
        self.c, self.width = knapsack.n_constraints, knapsack.item_table.width
        self.item_loads = knapsack.item_table.columns + knapsack.n_objectives
        self.kinds = kinds
        self.items, self.other_kind, self.order = np.zeros((3, n), np.intc)
        self.keys = np.zeros(n)
        self.scratch = np.zeros(sort_scratch(n), np.uint64)
        self.bases, self.lasts = np.zeros((2, capacity), np.intc)
        self.gains, self.costs = np.zeros((2, capacity))
        self.loads = np.zeros((capacity, self.c))
        self.heap_memory = np.zeros((capacity + 2, sizeof(Offer) // 8))

    cdef void stock(self, const int* items, const double* keys, int n) noexcept nogil:
        cdef int place, other = n
        self.n_items = n
        argsort(keys, n, &self.order[0], &self.scratch[0])
        for place in range(n - 1, -1, -1):
            self.items[place], self.keys[place] = items[self.order[place]], keys[self.order[place]]
            if place + 1 < n and self.kinds[self.items[place]] != self.kinds[self.items[place + 1]]:
                other = place + 1
            self.other_kind[place] = other

    cdef void list_cheapest(
        self, int wanted, double fee, const double* gains, const double* costs
    ) noexcept nogil:
        cdef Offer* heap = <Offer*>&self.heap_memory[0, 0]
        cdef const double* keys = &self.keys[0]
        cdef double* loads = &self.loads[0, 0]
        cdef Offer top
        cdef Py_ssize_t c = self.c
        cdef int i, item, other, count = 1, size = self.n_items > 0
        heap[1] = Offer(keys[0] + fee, 0, 0)
        while size > 0 and count < wanted:
            top = heap[1]
            item, other = self.items[top.place], self.other_kind[top.place]
            self.bases[count], self.lasts[count] = top.base, item
            self.gains[count] = self.gains[top.base] + gains[item]
            self.costs[count] = self.costs[top.base] + costs[item]
            for i in range(c):
                loads[count * c + i] = (
                    loads[top.base * c + i] + self.item_loads[<Py_ssize_t>item * self.width + i]
                )
            if other < self.n_items:
                replace_root(
                    heap, size, Offer(top.key + (keys[other] - keys[top.place]), top.base, other)
                )
            else:
                size -= 1
                if size > 0:
                    replace_root(heap, size, heap[size + 1])
            if top.place + 1 < self.n_items:
                size += 1
                push(heap, size, Offer(top.key + keys[top.place + 1] + fee, count, top.place + 1))
            count += 1
        self.count = count
