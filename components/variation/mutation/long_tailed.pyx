from paretoloom.components.core.slots cimport Mutation
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.random cimport uniform

from paretoloom.components import checks
from paretoloom.components.variation.mutation.polynomial import PolynomialMutation


cdef class LongTailedMutation(Mutation):
    """Polynomial mutation, with occasional long jumps.

    In a child that jumps, a mutated variable lands anywhere between its value and a bound. With
    ``eta=20``, fewer than one polynomial step in a million crosses half the range, so without jumps
    a distant optimum is hardly ever found.

    Parameters
    ----------
    probability : float, optional
        The probability for each variable. By default it is 1/n for n variables, where fixed
        variables do not count.
    eta : float
        The distribution index of the small steps. The larger it is, the smaller they are.
    jumps : float
        The share of children that jump.

    Examples
    --------
    On the command line, this is ``variation/mutation=long_tailed``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation.mutation import LongTailedMutation
    >>> mutation = LongTailedMutation(jumps=0.1)
    >>> result = loom.optimize("zdt1", mutation=mutation, evaluations=500)
    """

    encodings = PolynomialMutation.encodings

    cdef Mutation step
    cdef Mutation jump
    cdef double jumps

    def __init__(self, probability=None, eta=20.0, jumps=0.2):
        self.step = PolynomialMutation(probability, eta)
        self.jump = PolynomialMutation(probability, 0.0)
        self.jumps = checks.probability("jumps", jumps)

    def bind(self, State state not None):
        self.step.bind(state)
        self.jump.bind(state)

    cdef int mutate(self, State state, int row) except -1 nogil:
        if uniform(&state.rng) < self.jumps:
            return self.jump.mutate(state, row)
        return self.step.mutate(state, row)
