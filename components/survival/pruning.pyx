"""The survival of RM-MEDA (Zhang, Zhou and Jin, 2008)."""

from libc.math cimport INFINITY
from libc.stdint cimport uint64_t

from paretoloom.components.core.slots cimport Survival
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.random cimport shuffle
from paretoloom.components.kernels.ranking cimport Ranker
from paretoloom.components.kernels.sorting cimport argsort, sort_scratch
from paretoloom.components.survival.cut cimport find_cut

import numpy as np


cdef class Pruning(Survival):
    """The survival of RM-MEDA, which thins the last front step by step (Zhang, Zhou and Jin, 2008).

    It keeps the best Pareto ranks. From the front that does not fit, it removes the most crowded
    solution, and renews the crowding distances after each removal. That spreads the survivors more
    evenly than one cut does. Ties are broken at random, and infeasible solutions are ordered by
    their violation. A last front of n solutions takes O(n²) time at worst.

    Examples
    --------
    On the command line, this is ``survival=rank_and_pruning``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.survival import Pruning
    >>> survival = Pruning()
    >>> result = loom.optimize("zdt1", survival=survival, evaluations=500)
    """

    uses = frozenset({"transform"})

    cdef Ranker ranker
    cdef int m
    cdef unsigned char[::1] keep
    cdef int[::1] rank_sizes
    cdef int[::1] front  # the rows of the last front; the tables below go by place in it
    cdef double[:, ::1] values  # by objective
    cdef double[::1] scale
    cdef int[:, ::1] before  # the neighbours along each objective, or -1
    cdef int[:, ::1] after
    cdef double[::1] distance
    cdef int[::1] alive
    cdef uint64_t[::1] scratch

    def bind(self, State state not None):
        n, self.m = state.merged_capacity + 1, state.n_view
        self.ranker = Ranker(state.merged_capacity, self.m, state.interrupt)
        self.keep = np.zeros(n, np.uint8)
        self.rank_sizes, self.front, self.alive = np.zeros((3, n), np.intc)
        self.before, self.after = np.zeros((2, self.m, n), np.intc)
        self.values = np.zeros((self.m, n))
        self.scale = np.zeros(self.m)
        self.distance = np.zeros(n)
        self.scratch = np.zeros(sort_scratch(n), np.uint64)

    cdef int select(self, State state, int n_children) except -1 nogil:
        cdef int count = state.size + n_children, places = min(state.population, count)
        cdef int* rank = state.pool.rank
        cdef int i, row, n = 0
        cdef int feasible_fronts = self.ranker.sort(
            state.pool.view, state.pool.violation, count, rank
        )
        cdef int cut = find_cut(rank, count, &self.rank_sizes[0], &places)
        for row in range(count):
            self.keep[row] = rank[row] < cut
            self.front[n] = row
            n += rank[row] == cut
        shuffle(&state.rng, &self.front[0], n)
        if cut < feasible_fronts:
            self.link(state, n)
            self.thin(state, n, places)
        else:
            for i in range(n):
                self.distance[i] = state.pool.violation[self.front[i]]
            argsort(&self.distance[0], n, &self.alive[0], &self.scratch[0])
        for i in range(places):
            self.keep[self.front[self.alive[i]]] = True
        state.retain(&self.keep[0], count)
        return 0

    cdef void link(self, State state, int n) noexcept nogil:
        cdef int i, k
        cdef int* order = &self.alive[0]
        cdef double span
        for k in range(self.m):
            for i in range(n):
                # Halving keeps the differences of huge values finite.
                self.values[k, i] = 0.5 * state.pool.view_of(self.front[i])[k]
            argsort(&self.values[k, 0], n, order, &self.scratch[0])
            span = self.values[k, order[n - 1]] - self.values[k, order[0]]
            self.scale[k] = 1 / span if span > 1e-300 else 0
            for i in range(n):
                self.before[k, order[i]] = order[i - 1] if i > 0 else -1
                self.after[k, order[i]] = order[i + 1] if i + 1 < n else -1

    cdef int thin(self, State state, int n, int places) except -1 nogil:
        """Leave the survivors first in `alive`."""
        cdef int i, k, gone, low, high, worst
        cdef double least
        for i in range(n):
            self.alive[i] = i
            self.rate(i)
        while n > places:
            worst, least = 0, INFINITY
            for i in range(n):
                if self.distance[self.alive[i]] < least:
                    worst, least = i, self.distance[self.alive[i]]
            n -= 1
            gone, self.alive[worst] = self.alive[worst], self.alive[n]
            for k in range(self.m):
                low, high = self.before[k, gone], self.after[k, gone]
                if low >= 0:
                    self.after[k, low] = high
                    self.rate(low)
                if high >= 0:
                    self.before[k, high] = low
                    self.rate(high)
            if n & 63 == 0:
                state.interrupt.poll()
        return 0

    cdef inline void rate(self, int i) noexcept nogil:
        cdef int k, low, high
        cdef double total = 0
        for k in range(self.m):
            low, high = self.before[k, i], self.after[k, i]
            if low >= 0 and high >= 0:
                total += (self.values[k, high] - self.values[k, low]) * self.scale[k]
            elif self.scale[k] > 0:
                total = INFINITY
        self.distance[i] = total
