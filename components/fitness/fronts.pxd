from paretoloom.components.core.slots cimport Fitness
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.point_columns cimport PointColumns
from paretoloom.components.kernels.ranking cimport Ranker


cdef class FrontFitness(Fitness):
    cdef bint untransformed  # whether `points` holds the problem's own objectives
    cdef Ranker ranker
    cdef PointColumns points  # the feasible rows, front after front
    cdef int[::1] starts  # of each front in `points`, and the end of the last

    # Scores the feasible rows, of which there is at least one. The fronts up to `cut` hold the
    # best `enough` of them.
    cdef int rate(
        self, State state, int cut, int enough, int* rank, double* score
    ) except -1 nogil
