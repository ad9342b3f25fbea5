from paretoloom.components.core.slots cimport Fitness
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.random cimport shuffle
from paretoloom.components.kernels.ranking cimport Ranker

import numpy as np

from paretoloom.components import checks
from paretoloom.components.core.conventions import TIE_RULES


cdef class RankAndCrowding(Fitness):
    """Pareto rank, then crowding distance: the fitness of NSGA-II (Deb et al., 2002).

    Infeasible solutions come last, in the order of their violation.

    Parameters
    ----------
    ties : {"random", "by_position"}, optional
        Solutions that are equal in one objective are ordered by the other objectives, and the two
        at the ends get the distance. This says whether those other objectives are taken in random
        order or in their own order. By default, the problem's convention decides.

    Examples
    --------
    >>> import paretoloom as loom
    >>> from paretoloom.components.fitness import RankAndCrowding
    >>> from paretoloom.components.survival import Truncation
    >>> survival = Truncation(RankAndCrowding(ties="random"))
    >>> result = loom.optimize("zdt1", survival=survival, evaluations=500)
    """

    uses = frozenset({"transform"})

    cdef Ranker ranker
    cdef object ties
    cdef bint shuffles
    cdef int[::1] objectives
    cdef double[:, ::1] shuffled

    def __init__(self, ties=None):
        self.ties = None if ties is None else checks.choice("ties", ties, TIE_RULES)

    def bind(self, State state not None):
        self.ranker = Ranker(state.merged_capacity, state.n_view, state.interrupt)
        # In a front of two objectives only copies tie, and the ranker treats both ends alike.
        self.shuffles = state.n_view > 2 and state.default(self.ties, "ties") == "random"
        if self.shuffles:
            self.objectives = np.arange(state.n_view, dtype=np.intc)
            self.shuffled = np.zeros((state.merged_capacity, state.n_view))

    cdef int assign(
        self, State state, int count, int enough, int* rank, double* score
    ) except -1 nogil:
        cdef int row
        cdef double* violation = state.pool.violation
        cdef const double* f = self.reordered(state, count) if self.shuffles else state.pool.view
        self.ranker.sort(f, violation, count, rank)
        self.ranker.crowd(enough, score)
        for row in range(count):
            score[row] = violation[row] if violation[row] > 0 else -score[row]
        return 0

    cdef inline double* reordered(self, State state, int count) noexcept nogil:
        cdef int row, k
        shuffle(&state.rng, &self.objectives[0], state.n_view)
        for row in range(count):
            for k in range(state.n_view):
                self.shuffled[row, k] = state.pool.view_of(row)[self.objectives[k]]
        return &self.shuffled[0, 0]
