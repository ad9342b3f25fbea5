from libc.math cimport NAN
from libc.stdint cimport int64_t

from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport below
from paretoloom.components.selection.with_archive cimport WithArchive

import numpy as np

from paretoloom.components import checks


cdef extern from "paretoloom/components/selection/strength.h" nogil:
    int64_t spread_strength "loom_spread_strength"(
        const double* f, const double* columns, int n, int m, int64_t* covered, int64_t* burden
    )


cdef class StrengthTournament(WithArchive):
    """The tournament of SPEA, over the population and the archive (Zitzler and Thiele, 1999).

    The fitness of an archive member is its strength: the number of solutions in the population that
    it weakly dominates, divided by the size of the population plus 1. The fitness of any other
    solution is 1 plus the strengths of the archive members that weakly dominate it. A smaller
    violation wins first, and then a smaller fitness. It needs an archive.

    Parameters
    ----------
    size : int
        The number of members that compete. They are drawn with replacement.

    Examples
    --------
    On the command line, this is ``selection=strength``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.selection import StrengthTournament
    >>> selection = StrengthTournament(size=3)
    >>> result = loom.optimize("zdt1", "spea", selection=selection, evaluations=500)
    """

    cdef int size
    cdef int n_candidates
    cdef double[::1] columns
    cdef int64_t[::1] covered
    cdef int64_t[::1] burden  # by row of the population; times its size plus 1, so whole
    cdef int64_t[::1] strength  # by row of the archive; likewise

    def __init__(self, size=2):
        self.size = checks.integer("size", size, 1, 10_000)

    def bind(self, State state not None):
        super().bind(state)
        self.columns = np.zeros((state.merged_capacity + 3) * <int64_t>state.m)
        self.covered, self.burden = np.zeros((2, state.merged_capacity + 3), np.int64)
        self.strength = np.zeros(1, np.int64)

    cdef int prepare(self, State state) except -1 nogil:
        cdef Py_ssize_t k
        cdef int row, n = (state.size + 3) // 4 * 4
        cdef bint feasible
        if self.archive.size > self.strength.shape[0]:
            with gil:
                self.strength = np.zeros(2 * self.archive.size, np.int64)
        for row in range(n):
            self.burden[row] = state.size + 1
            feasible = row < state.size and state.pool.violation[row] == 0
            for k in range(state.m):  # nothing covers NaN
                self.columns[k * n + row] = state.pool.f_of(row)[k] if feasible else NAN
        for row in range(self.archive.size):
            self.strength[row] = spread_strength(
                self.archive.members.f_of(row), &self.columns[0], n, state.m,
                &self.covered[0], &self.burden[0],
            )
            if row & 255 == 255:
                state.interrupt.poll()
        self.n_candidates = state.size + self.archive.size
        return 0

    cdef int pick(self, State state, Birth* birth) except -1 nogil:
        cdef int _round, rival, best = below(&state.rng, self.n_candidates)
        for _round in range(1, self.size):
            rival = below(&state.rng, self.n_candidates)
            if self.beats(state, rival, best):
                best = rival
        return self.row_of(state, best)

    cdef inline bint beats(self, State state, int a, int b) noexcept nogil:
        cdef const double* violation = state.pool.violation
        if a >= state.size:
            return b < state.size or self.strength[a - state.size] < self.strength[b - state.size]
        if b >= state.size:
            return False
        if violation[a] != violation[b]:
            return violation[a] < violation[b]
        return self.burden[a] < self.burden[b]
