"""The replacement step of MOEA/D (Zhang and Li, 2007)."""

from libc.stdint cimport int64_t

from paretoloom.components.core.slots cimport Scalarizer, Survival
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport below

import numpy as np

from paretoloom.components import checks

NO_LIMIT = 2**31 - 1


cdef extern from "paretoloom/components/survival/beaten_incumbents.h" nogil:
    int list_beaten "loom_list_beaten"(
        const double* own, double own_violation, const double* values, const double* violations,
        const int* cells, int count, bint ties, int* beaten,
    )


cdef class Decomposition(Survival):
    """The survival of MOEA/D: a child replaces the neighbours that it beats (Zhang and Li, 2007).

    Each neighbour is compared with the child on the neighbour's own subproblem. A smaller violation
    wins before any value of the scalarizer. A child whose parents came from outside its
    neighbourhood competes with the whole population. It needs a scalarizer, and one weight vector
    per member. The default brood is one child.

    Parameters
    ----------
    max_replacements : int, optional
        The greatest number of solutions that one child replaces. They are chosen at random among
        those that it beats. By default there is no limit, except that it is 1 during the opening
        phase of a scalarizer (see `Achievement`).
    replace_on_ties : bool, optional
        Whether a child replaces a solution with an equal value. By default, the problem's
        convention decides.

    Examples
    --------
    On the command line, this is ``survival=decomposition`` or ``survival=limited_decomposition``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.survival import Decomposition
    >>> survival = Decomposition(max_replacements=2)
    >>> result = loom.optimize("zdt1", "moead", survival=survival, evaluations=500)
    """

    needs = frozenset({"scalarizer", "subproblems"})
    provides = frozenset({"cells"})

    cdef int limit
    cdef double opening  # in evaluations
    cdef object replace_on_ties
    cdef bint ties_win
    cdef Scalarizer scalarizer
    cdef double[::1] values  # of the incumbents
    cdef int64_t[::1] valid_for  # the scalarizer's revision at which each was computed
    cdef int64_t seen_revision
    cdef int64_t counted_for  # the scalarizer's revision to which `n_stale` refers
    cdef int n_stale
    cdef int[::1] stale
    cdef double[::1] offers  # the child's value in each cell that it challenges
    cdef int[::1] beaten

    def __init__(self, max_replacements=None, replace_on_ties=None):
        self.limit = NO_LIMIT
        if max_replacements is not None:
            self.limit = checks.integer("max_replacements", max_replacements, 1)
        if replace_on_ties is not None:
            self.replace_on_ties = checks.flag("replace_on_ties", replace_on_ties)

    def default_brood(self, population):
        return 1

    def bind(self, State state not None):
        self.ties_win = state.default(self.replace_on_ties, "replace_on_ties")
        self.scalarizer = state.parts.scalarizer
        self.values = np.zeros(state.population)
        self.valid_for = np.zeros(state.population, np.int64)
        self.offers = np.zeros(state.population)
        self.beaten, self.stale = np.zeros((2, state.population), np.intc)

    def start(self, State state not None):
        if self.limit == NO_LIMIT:
            self.opening = self.scalarizer.find_shared("opening") or 0

    cdef int select(self, State state, int n_children) except -1 nogil:
        cdef int child
        if self.seen_revision != state.revision:  # someone else changed the population
            for child in range(state.population):
                self.valid_for[child] = -1
            self.counted_for = -1
        for child in range(n_children):
            self.scalarizer.refresh(state)
            self.place(state, state.births + child)
        self.seen_revision = state.revision
        return 0

    cdef inline int place(self, State state, Birth* birth) except -1 nogil:
        cdef int count = state.neighbours.shape[1] if birth.local else state.population
        cdef const int* cells = &state.neighbours[birth.subproblem, 0] if birth.local else NULL
        cdef const double* f = state.pool.f_of(birth.row)
        cdef double* offers = &self.offers[0]
        cdef int* beaten = &self.beaten[0]
        cdef int i, j, cell, n_beaten, limit = 1 if state.evaluations < self.opening else self.limit
        self.rate_incumbents(state, cells, count)
        self.scalarizer.values_by_weight(f, state.m, &state.weights[0, 0], cells, count, offers)
        n_beaten = list_beaten(
            offers, state.pool.violation[birth.row], &self.values[0], state.pool.violation,
            cells, count, self.ties_win, beaten,
        )
        for i in range(min(n_beaten, limit)):
            if n_beaten > limit:
                j = i + below(&state.rng, n_beaten - i)
                beaten[i], beaten[j] = beaten[j], beaten[i]
            cell = cells[beaten[i]] if cells else beaten[i]
            state.pool.copy(cell, state.pool, birth.row)
            self.values[cell] = offers[beaten[i]]
            state.revision += 1
        return 0

    cdef inline int rate_incumbents(self, State state, const int* cells, int count) except -1 nogil:
        cdef int64_t revision = self.scalarizer.revision
        cdef int64_t* valid_for = &self.valid_for[0]
        cdef int* stale = &self.stale[0]
        cdef int i, cell, n_listed = 0
        if self.counted_for != revision:
            self.counted_for, self.n_stale = revision, state.population
        # Listed first, since no predictor can guess which are stale.
        for i in range(count if self.n_stale else 0):
            cell = cells[i] if cells else i
            stale[n_listed] = cell
            n_listed += valid_for[cell] != revision
        for i in range(n_listed):
            cell = stale[i]
            valid_for[cell] = revision
            self.values[cell] = self.scalarizer.value(
                state.pool.f_of(cell), &state.weights[cell, 0]
            )
        self.n_stale -= n_listed
        return 0
