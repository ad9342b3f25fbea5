from paretoloom.components.core.slots cimport Fitness
from paretoloom.components.core.state cimport State

from paretoloom.components.errors import CompositionError


cdef class SurvivalFitness(Fitness):
    """Lets a tournament use the fitness of the run's survival, with the same parameters.

    Where two survivals are combined, it takes the first that has a fitness.

    Examples
    --------
    >>> import paretoloom as loom
    >>> from paretoloom.components.fitness import SurvivalFitness
    >>> from paretoloom.components.selection import Tournament
    >>> selection = Tournament(fitness=SurvivalFitness())
    >>> result = loom.optimize("zdt1", "ibea", selection=selection, evaluations=500)
    """

    cdef Fitness lender

    def check(self, parts, problem):
        if any(part is self for part in parts.survival.walk()):
            raise CompositionError(f"{parts.survival.label} cannot borrow its fitness from itself")
        if _lender(parts) is None:
            raise CompositionError(
                f"{parts.label('selection')} needs a survival that ranks by a fitness, which "
                f"{parts.label('survival')} does not. "
                "What would fit: selection=tournament or random"
            )

    def bind(self, State state not None):
        self.lender = _lender(state.parts)
        self.tag = self.lender.tag

    cdef int assign(
        self, State state, int count, int enough, int* rank, double* score
    ) except -1 nogil:
        return self.lender.assign(state, count, enough, rank, score)


cdef _lender(parts):
    """The outermost fitness of the survival."""
    waiting = [parts.survival]
    for part in waiting:
        if isinstance(part, Fitness):
            return part
        waiting += part.children()
    return None
