from libc.math cimport INFINITY
from libc.string cimport memcpy

from paretoloom.components.core.slots cimport Fitness, Survival
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.random cimport below
from paretoloom.components.kernels.sorting cimport kth_smallest
from paretoloom.components.survival.cut cimport find_cut

import numpy as np

from paretoloom.components import checks
from paretoloom.components.adapters.adapter import subcomponent
from paretoloom.components.core.conventions import TIE_RULES
from paretoloom.components.fitness.crowding import RankAndCrowding


cdef inline int count_equal(const int* values, int n, int value) noexcept nogil:
    cdef int i, count = 0
    for i in range(n):
        count += values[i] == value
    return count


cdef class Truncation(Survival):
    """Keeps the fittest solutions of the population and its children.

    With the default fitness, this is the survival of NSGA-II (Deb et al., 2002). The tie rule
    "by_position" gives the order in which its published procedure leaves a front.

    Parameters
    ----------
    fitness : Fitness, optional
        How solutions are rated: a component, or an object with the method ``rate(f, run)``. By
        default, `RankAndCrowding`.
    ties : {"random", "by_position"}, optional
        How equally fit solutions compete for the last places: by chance, or by the better last
        objective. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``survival=rank_and_crowding`` or ``survival=scalar``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.fitness import EpsilonIndicator
    >>> from paretoloom.components.survival import Truncation
    >>> survival = Truncation(EpsilonIndicator())
    >>> result = loom.optimize("zdt1", survival=survival, evaluations=500)
    """

    cdef Fitness fitness
    cdef object ties
    cdef bint by_position
    cdef unsigned char[::1] keep
    cdef int[::1] rank_sizes
    cdef int[::1] contenders
    cdef double[::1] scores
    cdef double[::1] spare

    def __init__(self, fitness=None, ties=None):
        self.ties = None if ties is None else checks.choice("ties", ties, TIE_RULES)
        self.fitness = (
            RankAndCrowding(ties) if fitness is None else subcomponent("fitness", fitness, Fitness)
        )

    def children(self):
        return [self.fitness]

    def bind(self, State state not None):
        self.by_position = state.default(self.ties, "ties") == "by_position"
        self.keep = np.zeros(state.merged_capacity, np.uint8)
        self.rank_sizes = np.zeros(state.merged_capacity + 1, np.intc)
        self.contenders = np.zeros(state.merged_capacity + 1, np.intc)
        self.scores = np.zeros(state.merged_capacity + 1)
        self.spare = np.zeros(state.merged_capacity)

    cdef int select(self, State state, int n_children) except -1 nogil:
        cdef int count = state.size + n_children, places = state.population
        cdef int* rank = state.pool.rank
        cdef double* score = state.pool.score
        cdef unsigned char* keep = &self.keep[0]
        cdef int* contenders = &self.contenders[0]
        cdef double* scores = &self.scores[0]
        cdef int i, row, cut = 0, n = 0
        self.fitness.assign(state, count, places, rank, score)

        if count_equal(rank, count, 0) < places:  # usually the first front fills all places
            cut = find_cut(rank, count, &self.rank_sizes[0], &places)
        for row in range(count):
            if score[row] != score[row]:
                score[row] = INFINITY
            keep[row] = rank[row] < cut
            contenders[n] = row
            scores[n] = score[row]
            n += rank[row] == cut

        places -= self.admit(&n, places)
        if self.by_position:
            for i in range(n):
                self.scores[i] = state.pool.view_of(contenders[i])[state.n_view - 1]
            places -= self.admit(&n, places)
        while places > 0:
            i = below(&state.rng, n)
            keep[contenders[i]] = True
            n -= 1
            contenders[i] = contenders[n]
            places -= 1

        state.retain(keep, count)
        state.rated_by = self.fitness.tag
        return 0

    cdef inline int admit(self, int* n, int places) noexcept nogil:
        """Keep and count the contenders that `scores` puts safely in; the tied ones contend on."""
        cdef int i, row, admitted = 0, tied = 0
        cdef unsigned char* keep = &self.keep[0]
        cdef int* contenders = &self.contenders[0]
        cdef const double* scores = &self.scores[0]
        cdef double threshold, score
        memcpy(&self.spare[0], scores, n[0] * sizeof(double))
        threshold = kth_smallest(&self.spare[0], n[0], places - 1)
        for i in range(n[0]):
            row, score = contenders[i], scores[i]
            keep[row] = score < threshold
            admitted += score < threshold
            contenders[tied] = row
            tied += score == threshold
        n[0] = tied
        return admitted
