"""Pareto ranks that follow single insertions."""

cimport cython
from libc.math cimport NAN

from paretoloom.components.kernels.dominance cimport weakly_dominates

import numpy as np


cdef extern from "paretoloom/components/kernels/incremental_ranking.h" nogil:
    ctypedef struct loom_comparison:
        int rank, n_below, n_equal
    int loom_compare_all(
        const double* columns, size_t stride, const int* ranks, const double* point, int m,
        int* below, loom_comparison* out,
    )


@cython.final
cdef class IncrementalRanker:
    """The fronts of minimised points, which the caller numbers from 0 to below `capacity`.

    An insertion costs one O(m n) vector pass, plus comparisons among the points that the new one
    dominates. Equal points share a front.
    """

    def __cinit__(self, int capacity, int m):
        self.m = m
        self.stride = (capacity + 3) & ~3
        self.ranks = np.zeros(self.stride, np.intc)
        self.sizes = np.zeros(self.stride + 1, np.intc)
        self.points = np.zeros((capacity, m))
        self.columns = np.zeros(m * self.stride)
        self.twins = np.zeros(capacity + 1, np.intc)
        self.demoted = np.zeros(capacity + 1, np.intc)
        self.below = np.zeros(self.stride + 1, np.intc)
        self.next_in_front = np.zeros(capacity, np.intc)
        self.first_in_front = np.zeros(capacity + 1, np.intc)
        self.clear()

    cdef void clear(self) noexcept nogil:
        cdef size_t i
        self.depth = 0
        for i in range(self.stride):
            self.ranks[i] = -1
            self.sizes[i] = 0
        for i in range(self.m * self.stride):
            self.columns[i] = NAN

    cdef void put(self, int member, const double* f, int rank) noexcept nogil:
        cdef int k
        for k in range(self.m):
            self.points[member, k] = self.columns[k * self.stride + member] = f[k]
        self.ranks[member] = rank
        self.sizes[rank] += 1
        self.depth = max(self.depth, rank + 1)

    cdef void insert(self, int member, const double* f) noexcept nogil:
        cdef loom_comparison comparison
        cdef int i
        loom_compare_all(
            &self.columns[0], self.stride, &self.ranks[0], f, self.m, &self.below[0], &comparison
        )
        self.put(member, f, comparison.rank)
        self.n_twins = self.n_demoted = 0
        if comparison.n_equal:
            for i in range(comparison.n_below):
                self.twins[self.n_twins] = self.below[i]
                self.n_twins += self.ranks[self.below[i]] == comparison.rank
        elif comparison.n_below:
            self.demote(member, comparison.n_below)

    cdef void demote(self, int member, int n_below) noexcept nogil:
        """A point falls one front if one that has just entered its front dominates it."""
        cdef int i, other, rank, first = 0, end = 0, top = self.ranks[member]
        cdef int* demoted = &self.demoted[0]
        cdef bint falls
        for rank in range(top, self.depth):
            self.first_in_front[rank] = -1
        for i in range(n_below):
            other = self.below[i]
            self.next_in_front[other] = self.first_in_front[self.ranks[other]]
            self.first_in_front[self.ranks[other]] = other
        for rank in range(top, self.depth):
            other = self.first_in_front[rank]
            while other >= 0:
                falls = rank == top
                i = first
                while i < end and not falls:
                    falls = weakly_dominates(
                        &self.points[demoted[i], 0], &self.points[other, 0], self.m
                    )
                    i += 1
                demoted[self.n_demoted] = other
                self.n_demoted += falls
                self.ranks[other] += falls
                other = self.next_in_front[other]
            first, end = end, self.n_demoted
            if first == end:
                return
            self.sizes[rank] -= end - first
            self.sizes[rank + 1] += end - first
        self.depth += 1

    cdef void remove(self, int member) noexcept nogil:
        cdef int k
        for k in range(self.m):
            self.columns[k * self.stride + member] = NAN
        self.sizes[self.ranks[member]] -= 1
        self.depth -= self.sizes[self.ranks[member]] == 0
        self.ranks[member] = -1
