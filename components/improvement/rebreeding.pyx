from libc.string cimport memcpy

from paretoloom.components.core.evaluator cimport Evaluator, Improvement
from paretoloom.components.core.slots cimport Archive, Mating, Repair, Selection, Variation
from paretoloom.components.core.state cimport MAX_PARENTS, Birth, State
from paretoloom.components.kernels.dominance cimport dominates
from paretoloom.components.kernels.grid cimport Grid
from paretoloom.components.kernels.random cimport below

import numpy as np

from paretoloom.components import checks
from paretoloom.components.adapters.adapter import subcomponent
from paretoloom.components.kernels.grid import MAX_DIVISIONS


cdef class Rebreeding(Improvement):
    """The recombination phase of M-PAES: poor children are bred again (Knowles and Corne, 2000).

    A child is bred again while the archive dominates it, or while it lies in a more crowded cell of
    the archive's grid than each of its parents. If the last trial is dominated too, the less
    crowded of two random members of the archive takes its place. It needs an archive, and each
    trial costs one evaluation.

    Parameters
    ----------
    walk : Improvement, optional
        A local search that then starts from the child.
    trials : int
        The greatest number of children that are bred for one place.
    divisions : int
        The number of grid cells along each objective.

    Examples
    --------
    On the command line, this is ``improvement=m_paes``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.improvement import PaesWalk, Rebreeding
    >>> improvement = Rebreeding(PaesWalk(moves=5), trials=3)
    >>> result = loom.optimize("zdt1", "m_paes", improvement=improvement, evaluations=500)
    """

    needs = frozenset({"archive"})

    cdef Improvement local_search
    cdef int trials
    cdef int divisions
    cdef Archive archive
    cdef Selection selection
    cdef Mating mating
    cdef Variation variation
    cdef Repair repair
    cdef Grid grid
    cdef int spare  # a pool row that holds the child during a trial
    cdef double[:, :, ::1] parents  # their values by child: selection may reuse their rows

    def __init__(self, walk=None, trials=25, divisions=32):
        if walk is not None:
            self.local_search = subcomponent("walk", walk, Improvement)
        self.trials = checks.integer("trials", trials, 1)
        self.divisions = checks.integer("divisions", divisions, 1, MAX_DIVISIONS)

    def bind(self, State state not None):
        parts = state.parts
        self.archive, self.selection, self.mating = parts.archive, parts.selection, parts.mating
        self.variation, self.repair = parts.variation, parts.repair
        self.grid = Grid(1, state.m, self.divisions)
        self.spare = state.reserve(1)
        self.parents = np.zeros((state.brood, min(self.variation.arity, MAX_PARENTS), state.m))

    cdef int refine(self, State state, Birth* birth) except -1 nogil:
        self.note_parents(state, birth, birth.row - state.size)
        return 0 if self.local_search is None else self.local_search.refine(state, birth)

    cdef int search(self, State state, Evaluator evaluator, Birth* birth) except -1 nogil:
        cdef int trial = 1
        cdef bint beaten = False
        while birth.n_parents and self.archive.size:
            beaten = self.beaten(state, birth.row)
            if trial == self.trials or state.remaining() == 0:
                break
            if not (beaten or self.crowded(state, birth)):
                break
            self.breed(state, evaluator, birth)
            trial += 1
            state.interrupt.poll()
        if beaten:
            state.pool.copy(birth.row, self.archive.members, self.tournament(state))
        return 0 if self.local_search is None else self.local_search.search(state, evaluator, birth)

    cdef inline void note_parents(self, State state, Birth* birth, int child) noexcept nogil:
        cdef int i
        for i in range(birth.n_parents):
            memcpy(&self.parents[child, i, 0], state.pool.f_of(birth.parents[i]), 8 * state.m)

    cdef int breed(self, State state, Evaluator evaluator, Birth* birth) except -1 nogil:
        """Replace the child by another, unless that is a refused repeat.

        The trial is bred in the child's own row, since the walk may keep notes by row of the brood.
        """
        cdef Birth trial = birth[0]
        state.pool.copy(self.spare, state.pool, birth.row)
        self.selection.begin(state, &trial)
        self.mating.choose(state, self.selection, &trial)
        state.pool.inherit(trial.row, trial.parents[0])
        self.variation.vary(state, &trial)
        if self.repair is not None:
            self.repair.repair(state, &trial)
        if self.local_search is not None:
            self.local_search.refine(state, &trial)
        if evaluator.admits(state, trial.row):
            evaluator.evaluate(state, trial.row, 1)
            self.note_parents(state, &trial, trial.row - state.size)
            birth[0] = trial
        else:
            state.pool.copy(birth.row, state.pool, self.spare)
        return 0

    cdef bint beaten(self, State state, int row) noexcept nogil:
        cdef int member
        if state.pool.violation[row] > 0:
            return True
        for member in range(self.archive.size):
            if dominates(self.archive.members.f_of(member), state.pool.f_of(row), state.m):
                return True
        return False

    cdef inline int crowd(self, const double* f) noexcept nogil:
        return self.grid.crowd(self.archive.members.f, self.archive.size, f)

    cdef bint crowded(self, State state, Birth* birth) noexcept nogil:
        cdef const double* f = state.pool.f_of(birth.row)
        cdef int i, own
        self.grid.frame(self.archive.members.f, self.archive.size, f, NULL)
        own = self.crowd(f)
        for i in range(birth.n_parents):
            if own <= self.crowd(&self.parents[birth.row - state.size, i, 0]):
                return False
        return True

    cdef int tournament(self, State state) noexcept nogil:
        cdef int a = below(&state.rng, self.archive.size)
        cdef int b = below(&state.rng, self.archive.size)
        self.grid.frame(self.archive.members.f, self.archive.size, NULL, NULL)
        if self.crowd(self.archive.members.f_of(b)) < self.crowd(self.archive.members.f_of(a)):
            return b
        return a
