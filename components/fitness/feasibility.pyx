from paretoloom.components.core.slots cimport Fitness
from paretoloom.components.core.state cimport State


cdef class Feasibility(Fitness):
    """Rates solutions by their violation alone, so all feasible solutions are equally fit.

    Examples
    --------
    >>> import paretoloom as loom
    >>> from paretoloom.components.fitness import Feasibility
    >>> from paretoloom.components.selection import Tournament
    >>> selection = Tournament(fitness=Feasibility())
    >>> result = loom.optimize("osy", selection=selection, evaluations=500)
    """

    cdef int assign(
        self, State state, int count, int enough, int* rank, double* score
    ) except -1 nogil:
        cdef int row
        for row in range(count):
            rank[row], score[row] = 0, state.pool.violation[row]
        return 0
