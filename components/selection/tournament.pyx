from paretoloom.components.core.slots cimport Fitness, Selection
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport below

import numpy as np

from paretoloom.components import checks
from paretoloom.components.adapters.adapter import subcomponent
from paretoloom.components.fitness.crowding import RankAndCrowding


cdef class Tournament(Selection):
    """Picks the fittest of a few random members.

    If the survival has just used the same fitness, its values are used again, as in NSGA-II (Deb et
    al., 2002).

    Parameters
    ----------
    size : int
        The number of members that compete. They are drawn with replacement.
    fitness : Fitness, optional
        How solutions are rated: a component, or an object with the method ``rate(f, run)``. By
        default, `RankAndCrowding`.

    Examples
    --------
    On the command line, this is ``selection=feasibility``, ``selection=hype``,
    ``selection=scalar_tournament``, ``selection=survival_tournament`` or ``selection=tournament``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.selection import Tournament
    >>> selection = Tournament(size=3)
    >>> result = loom.optimize("zdt1", selection=selection, evaluations=500)
    """

    cdef Fitness fitness
    cdef int size
    cdef int[::1] own_rank
    cdef double[::1] own_score
    cdef const int* rank
    cdef const double* score

    def __init__(self, size=2, fitness=None):
        self.size = checks.integer("size", size, 1, 10_000)
        self.fitness = (
            RankAndCrowding() if fitness is None else subcomponent("fitness", fitness, Fitness)
        )

    def children(self):
        return [self.fitness]

    def bind(self, State state not None):
        self.own_rank = np.zeros(state.merged_capacity, np.intc)
        self.own_score = np.zeros(state.merged_capacity)

    cdef int prepare(self, State state) except -1 nogil:
        if state.rated_by == self.fitness.tag:
            self.rank, self.score = state.pool.rank, state.pool.score
            return 0
        self.rank, self.score = &self.own_rank[0], &self.own_score[0]
        return self.fitness.assign(
            state, state.size, state.size, &self.own_rank[0], &self.own_score[0]
        )

    cdef int pick(self, State state, Birth* birth) except -1 nogil:
        cdef int _round, rival, wins, best = below(&state.rng, state.size)
        for _round in range(1, self.size):
            rival = below(&state.rng, state.size)
            # Arithmetic, because no branch predictor can guess the winner.
            wins = (self.rank[rival] < self.rank[best]) | (
                (self.rank[rival] == self.rank[best]) & (self.score[rival] < self.score[best])
            )
            best += (rival - best) & -wins
        return best
