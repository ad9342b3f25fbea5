from libc.string cimport memcpy

from paretoloom.components.core.evaluator cimport Evaluator, Improvement
from paretoloom.components.core.slots cimport Archive, Repair, Variation
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.dominance cimport dominates, weakly_dominates
from paretoloom.components.kernels.grid cimport Grid
from paretoloom.components.kernels.random cimport below

import numpy as np

from paretoloom.components import checks
from paretoloom.components.kernels.grid import MAX_DIVISIONS
from paretoloom.components.limits import MAX_POPULATION


cdef class PaesWalk(Improvement):
    """The local search of M-PAES: a (1+1) walk by mutation (Knowles and Corne, 2000).

    A mutant replaces the current solution if it dominates that solution. If neither dominates the
    other, the mutant must be non-dominated in a local archive, and lie in a less crowded cell of
    that archive's grid. The local archive starts with the solution, and with the members of the
    run's archive that do not dominate it.

    It needs an archive, and a variation that has a mutation. Each mutant costs one evaluation.

    Parameters
    ----------
    moves : int
        The greatest number of mutants in a walk.
    failures : int
        The walk ends once the current solution has dominated this many mutants since it last
        improved.
    capacity : int
        The greatest number of members of the local archive.
    divisions : int
        The number of grid cells along each objective.

    Examples
    --------
    On the command line, this is ``improvement=paes``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.improvement import PaesWalk
    >>> improvement = PaesWalk(moves=5)
    >>> result = loom.optimize("zdt1", archive="grid", improvement=improvement, evaluations=500)
    """

    needs = frozenset({"archive", "mutation"})
    provides = frozenset({"walk"})

    cdef int moves
    cdef int failures
    cdef int capacity
    cdef int divisions
    cdef Archive archive
    cdef Variation variation
    cdef Repair repair
    cdef int mutant  # a pool row
    cdef Grid grid
    cdef double[:, ::1] local  # objective values
    cdef int n_local

    def __init__(self, moves=50, failures=20, capacity=100, divisions=32):
        self.moves = checks.integer("moves", moves, 1)
        self.failures = checks.integer("failures", failures, 1)
        self.capacity = checks.integer("capacity", capacity, 1, MAX_POPULATION)
        self.divisions = checks.integer("divisions", divisions, 1, MAX_DIVISIONS)

    def bind(self, State state not None):
        parts = state.parts
        self.archive, self.variation, self.repair = parts.archive, parts.variation, parts.repair
        self.mutant = state.reserve(1)
        self.grid = Grid(self.capacity + 1, state.m, self.divisions)
        self.local = np.zeros((self.capacity + 1, state.m))

    cdef int search(self, State state, Evaluator evaluator, Birth* birth) except -1 nogil:
        cdef Birth trial = birth[0]
        cdef const double* violation = state.pool.violation
        cdef const double* current = state.pool.f_of(birth.row)
        cdef const double* f = state.pool.f_of(self.mutant)
        cdef int _move, failures = 0, m = state.m
        cdef bint accepted
        trial.row = self.mutant
        self.fill(state, birth.row)
        for _move in range(self.moves):
            if failures == self.failures or state.remaining() == 0:
                break
            state.interrupt.poll()
            state.pool.inherit(trial.row, birth.row)
            self.variation.mutate(state, trial.row)
            if self.repair is not None:
                self.repair.repair(state, &trial)
            if not evaluator.admits(state, trial.row):
                continue
            evaluator.evaluate(state, trial.row, 1)
            if violation[trial.row] > violation[birth.row]:
                failures += 1
                continue
            if violation[birth.row] > 0:
                accepted = True
                if violation[trial.row] < violation[birth.row]:
                    failures = 0
                if violation[trial.row] == 0:
                    self.fill(state, trial.row)
            elif dominates(current, f, m):
                accepted = False
                failures += 1
            elif dominates(f, current, m):
                accepted = True
                failures = 0
                if not self.covered(f, m):
                    self.add(state, f)
            else:
                accepted = self.sidestep(state, current, f)
            if accepted:
                state.pool.copy(birth.row, state.pool, trial.row)
        return 0

    cdef void fill(self, State state, int row) noexcept nogil:
        """Start the local archive; a larger archive gives an even sample."""
        cdef const double* f = state.pool.f_of(row)
        cdef const double* member
        cdef int _i, k, m = state.m, size = self.archive.size
        cdef int count = min(size, self.capacity - 1), n = 0
        cdef int at = below(&state.rng, size) if count < size else 0
        cdef int stride = size // count if count else 1
        for _i in range(count):
            member = self.archive.members.f_of(at)
            for k in range(m):
                self.local[n, k] = member[k]
            n += not weakly_dominates(member, f, m)
            at += stride - (size if at + stride >= size else 0)
        memcpy(&self.local[n, 0], f, 8 * m)
        self.n_local = n + 1

    cdef inline bint covered(self, const double* f, int m) noexcept nogil:
        cdef int i
        for i in range(self.n_local - 1, -1, -1):
            if weakly_dominates(&self.local[i, 0], f, m):
                return True
        return False

    cdef void add(self, State state, const double* f) noexcept nogil:
        cdef int i
        for i in range(self.n_local - 1, -1, -1):
            if weakly_dominates(f, &self.local[i, 0], state.m):
                self.drop(i, state.m)
        memcpy(&self.local[self.n_local, 0], f, 8 * state.m)
        self.n_local += 1
        if self.n_local > self.capacity:
            self.drop(self.grid.victim(&self.local[0, 0], self.n_local, &state.rng), state.m)

    cdef inline void drop(self, int i, int m) noexcept nogil:
        cdef int k
        self.n_local -= 1
        for k in range(m):
            self.local[i, k] = self.local[self.n_local, k]

    cdef bint sidestep(self, State state, const double* current, const double* f) noexcept nogil:
        """Whether to move to a mutant that neither dominates nor is dominated."""
        cdef const double* points = &self.local[0, 0]
        if self.covered(f, state.m):
            return False
        self.grid.frame(points, self.n_local, current, f)
        cdef bint roomier = (
            self.grid.crowd(points, self.n_local, f)
            < self.grid.crowd(points, self.n_local, current)
        )
        self.add(state, f)
        return roomier
