from libc.math cimport INFINITY

from paretoloom.components.core.slots cimport Scalarizer, Selection
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport below
from paretoloom.components.kernels.sorting cimport kth_smallest

import numpy as np

from paretoloom.components import checks
from paretoloom.components.limits import MAX_POPULATION


cdef extern from "paretoloom/components/selection/shortlist.h" nogil:
    enum: LOOM_GROUP_BATCH
    int shortlist "loom_shortlist"(const double* values, int n, int k, double* minima, int* listed)


cdef class EliteSelection(Selection):
    """Picks one of the members that are best for the child's weight vector, as in MOGLS.

    These members are the elite (Jaszkiewicz, 2002). If too few members are feasible, those with the
    least violation fill it up. The picks for one child differ from each other until the elite is
    used up. It needs a scalarizer and weights.

    Parameters
    ----------
    size : int
        The size of the elite.

    Examples
    --------
    On the command line, this is ``selection=elite``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.selection import EliteSelection
    >>> selection = EliteSelection(size=10)
    >>> result = loom.optimize("zdt1", "mogls", selection=selection, evaluations=500)
    """

    needs = frozenset({"scalarizer", "weights"})

    cdef int size
    cdef Scalarizer scalarizer
    cdef double[::1] values
    cdef double[::1] spare
    cdef int[::1] listed
    cdef int[::1] elite
    cdef int n_elite
    cdef int n_unpicked

    def __init__(self, size=20):
        self.size = checks.integer("size", size, 1, MAX_POPULATION)

    def bind(self, State state not None):
        self.scalarizer = state.parts.scalarizer
        self.values = np.zeros(state.merged_capacity)
        self.spare = np.zeros(2 * state.merged_capacity + LOOM_GROUP_BATCH)
        self.listed, self.elite = np.zeros((2, state.merged_capacity), np.intc)

    cdef int begin(self, State state, Birth* birth) except -1 nogil:
        cdef int i, count, n_finite = 0, wanted = min(self.size, state.size)
        cdef double* violation = state.pool.violation
        cdef double* values = &self.values[0]
        cdef int* listed = &self.listed[0]
        cdef bint sound
        self.scalarizer.refresh(state)
        self.scalarizer.values(state.pool.f, state.size, state.m, birth.weight, values)
        count = shortlist(values, state.size, wanted, &self.spare[0], listed)
        sound = count >= wanted
        for i in range(count):
            sound &= violation[listed[i]] == 0
        if not sound:
            for i in range(state.size):
                if violation[i] > 0 or values[i] != values[i]:
                    values[i] = INFINITY
                n_finite += values[i] < INFINITY
            count = shortlist(values, state.size, wanted, &self.spare[0], listed)
        self.enlist(values if sound or n_finite >= wanted else violation, count, wanted)
        return 0

    cdef void enlist(self, const double* keys, int count, int wanted) noexcept nogil:
        """Make the listed rows with the smallest keys the elite."""
        cdef int i
        cdef double cut
        self.n_elite = self.n_unpicked = 0
        for i in range(count):
            self.spare[i] = keys[self.listed[i]]
        cut = kth_smallest(&self.spare[0], count, wanted - 1)
        for i in range(count):
            self.elite[self.n_elite] = self.listed[i]
            self.n_elite += keys[self.listed[i]] < cut
        for i in range(count):
            if keys[self.listed[i]] == cut and self.n_elite < wanted:
                self.elite[self.n_elite] = self.listed[i]
                self.n_elite += 1

    cdef int pick(self, State state, Birth* birth) except -1 nogil:
        if self.n_unpicked == 0:
            self.n_unpicked = self.n_elite
        cdef int i = below(&state.rng, self.n_unpicked), row = self.elite[i]
        self.n_unpicked -= 1
        self.elite[i], self.elite[self.n_unpicked] = self.elite[self.n_unpicked], row
        return row
