from paretoloom.components.core.slots cimport Fitness, Scalarizer
from paretoloom.components.core.state cimport State


cdef class ScalarFitness(Fitness):
    """Rates solutions by the value of the scalarizer, under the run's fixed weight vector.

    It needs a scalarizer and ``weights=fixed``. Infeasible solutions come last, in the order of
    their violation.

    Examples
    --------
    >>> import paretoloom as loom
    >>> from paretoloom.components.fitness import ScalarFitness
    >>> from paretoloom.components.survival import Truncation
    >>> survival = Truncation(ScalarFitness())
    >>> result = loom.optimize("zdt1", "soga", survival=survival, evaluations=500)
    """

    needs = frozenset({"scalarizer", "preference"})

    cdef Scalarizer scalarizer

    def bind(self, State state not None):
        self.scalarizer = state.parts.scalarizer

    cdef int assign(
        self, State state, int count, int enough, int* rank, double* score
    ) except -1 nogil:
        cdef int row
        cdef const double* violation = state.pool.violation
        self.scalarizer.refresh(state)
        self.scalarizer.values(state.pool.f, count, state.m, &state.weights[0, 0], score)
        for row in range(count):
            rank[row] = violation[row] > 0
            score[row] = violation[row] if rank[row] else score[row]
        return 0
