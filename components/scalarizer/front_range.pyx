"""The ranges by which decomposition normalises, made so that a population cannot lock itself in."""

cimport cython

from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.extent cimport Extent

import numpy as np

cdef double KEPT = 0.8  # the share of a range that is remembered after a generation
cdef double MOST_KEPT = 100  # as a multiple of the population's range, so that outliers pass soon
# The lead is gone after this many generations or this share of the budget, whichever is sooner.
LEAD_GENERATIONS = 150
LEAD_SHARE = 0.6


@cython.final
cdef class FrontRange:
    """Each objective's range from the ideal point to the end of the population's front.

    A child that sets a new best widens the ranges before it is judged, and they narrow only
    slowly. Otherwise a population that has shrunk to a point would refuse each child outside it.

    The ideal point of a young search is far from the true one, so subproblems aim beyond it by a
    lead that fades. This keeps solutions at the ends, and on pieces of the front that still lag.
    """

    def __cinit__(self, State state, double first_lead):
        self.horizon = max(min(LEAD_GENERATIONS * state.population, LEAD_SHARE * state.budget), 1)
        self.first_lead = first_lead
        self.span = np.zeros(state.m)
        self.extent = Extent(state.merged_capacity, state.m)
        self.seen = -1

    cdef bint update(self, State state, bint improved) noexcept nogil:
        cdef int k, row, children = 0
        cdef double span, whole, kept
        cdef bint due = state.evaluations >= self.due
        if state.size == 0:
            return False
        if self.seen >= 0:  # rows behind the population may hold nothing before that
            children = <int>min(state.evaluations - self.seen, state.brood)
        self.seen = state.evaluations
        if not (due or (improved and self.any_beyond(state, children))):
            return False
        self.extent.n = 0
        for row in range(state.size + children - 1, -1, -1):  # a queue's best come last
            if state.pool.violation[row] == 0:
                self.extent.add(state.pool.f_of(row))
        if self.extent.n == 0:
            return False
        self.extent.find_front(&self.span[0])
        for k in range(state.m):
            whole = self.extent.high[k] - state.ideal[k]
            span = self.extent.worst[k] - state.ideal[k]
            kept = self.span[k]
            if due:
                kept = min(KEPT * kept, MOST_KEPT * whole if whole else kept)
            self.span[k] = min(max(span if span else whole, kept), 1e299)
        if due:
            self.due = state.evaluations + state.population
            self.lead = self.first_lead * max(1 - state.evaluations / self.horizon, 0) ** 2
        return True

    cdef bint any_beyond(self, State state, int children) noexcept nogil:
        cdef int k, row
        cdef bint beyond = False
        for row in range(state.size, state.size + children):
            for k in range(state.m):
                beyond |= state.pool.f_of(row)[k] - state.ideal[k] > self.span[k]
        return beyond
