from paretoloom.components.core.slots cimport Crossover, Mutation, Variation
from paretoloom.components.core.state cimport Birth, State

from paretoloom.components.adapters.adapter import subcomponent


cdef class GeneticVariation(Variation):
    """Makes a child by crossover, and then by mutation.

    Parameters
    ----------
    crossover : Crossover, optional
        The crossover. Without one, a child starts as a copy of one parent.
    mutation : Mutation, optional
        The mutation. A local search such as `PaesWalk` uses it too.

    Examples
    --------
    On the command line, this is ``variation=differential`` or ``variation=genetic``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation import GeneticVariation
    >>> from paretoloom.components.variation.crossover import SBX
    >>> from paretoloom.components.variation.mutation import PolynomialMutation
    >>> variation = GeneticVariation(SBX(eta=15), PolynomialMutation())
    >>> result = loom.optimize("zdt1", variation=variation, evaluations=500)
    """

    _mutates_children = True

    cdef Crossover crossover
    cdef Mutation mutation
    cdef Mutation child_mutation  # the same, or None where it serves local search only

    def __init__(self, crossover=None, mutation=None):
        if crossover is not None:
            self.crossover = subcomponent("crossover", crossover, Crossover)
        if mutation is not None:
            self.mutation = subcomponent("mutation", mutation, Mutation)
        self.child_mutation = self.mutation if self._mutates_children else None

    @property
    def needs(self):
        return frozenset() if self.mutation is self.child_mutation else frozenset({"walk"})

    @property
    def provides(self):
        return frozenset() if self.mutation is None else frozenset({"mutation"})

    def bind(self, State state not None):
        self.arity = 1 if self.crossover is None else self.crossover.arity

    cdef int vary(self, State state, Birth* birth) except -1 nogil:
        if self.crossover is not None:
            self.crossover.cross(state, birth)
        if self.child_mutation is not None:
            self.child_mutation.mutate(state, birth.row)
        return 0

    cdef int mutate(self, State state, int row) except -1 nogil:
        return 0 if self.mutation is None else self.mutation.mutate(state, row)
