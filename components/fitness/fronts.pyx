from paretoloom.components.core.slots cimport Fitness
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.point_columns cimport PointColumns
from paretoloom.components.kernels.ranking cimport Ranker

import numpy as np


cdef class FrontFitness(Fitness):
    """The base class of fitnesses that rate by Pareto rank, and then by a score of their own.

    Infeasible solutions come last, in the order of their violation.
    """

    uses = frozenset({"transform"})

    def bind(self, State state not None):
        self.ranker = Ranker(state.merged_capacity, state.n_view, state.interrupt)
        m = state.m if self.untransformed else state.n_view
        self.points = PointColumns(state.merged_capacity, m)
        self.starts = np.zeros(state.merged_capacity + 3, np.intc)

    cdef int assign(
        self, State state, int count, int enough, int* rank, double* score
    ) except -1 nogil:
        cdef int row, front, cut = 0
        cdef int n_fronts = self.ranker.sort(state.pool.view, state.pool.violation, count, rank)
        cdef int* starts = &self.starts[0]
        for front in range(n_fronts + 3):
            starts[front] = 0
        for row in range(count):
            score[row] = state.pool.violation[row]
            starts[rank[row] + 2] += 1
        if n_fronts == 0:
            return 0
        # Counted two places ahead, so that dealing the rows leaves each start in its own place.
        for front in range(n_fronts):
            starts[front + 2] += starts[front + 1]
        for row in range(count):
            self.points.rows[starts[rank[row] + 1]] = row
            starts[rank[row] + 1] += 1
        self.points.load(state.pool.f if self.untransformed else state.pool.view, starts[n_fronts])
        enough = min(enough, self.points.n)
        while starts[cut + 1] < enough:
            cut += 1
        return self.rate(state, cut, enough, rank, score)

    cdef int rate(
        self, State state, int cut, int enough, int* rank, double* score
    ) except -1 nogil:
        return 0
