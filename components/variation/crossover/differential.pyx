"""The DE/rand/1/bin operator of differential evolution (Storn and Price, 1997)."""

from libc.math cimport floor

from paretoloom.components.core.slots cimport Crossover, Mutation
from paretoloom.components.core.space cimport INTEGER, REAL
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport below, uniform
from paretoloom.components.kernels.reals cimport add_difference, clamp

from paretoloom.components import checks
from paretoloom.components.variation._scatter import Scatter
from paretoloom.components.variation.free import free_variables


cdef class DifferentialCrossover(Crossover):
    """The DE/rand/1/bin operator of differential evolution (Storn and Price, 1997).

    It adds the scaled difference of the second and the third parent to the first parent. A step of
    an integer is rounded up or down at random, without bias. A category comes from any of the three
    parents. It needs a repair that keeps the bounds.

    Parameters
    ----------
    factor : float
        The factor F, which scales the difference.
    rate : float
        The crossover rate CR: the probability that a variable changes. One variable always does.
    clip : bool
        Whether a value beyond a bound becomes that bound, whatever the repair. Values just inside a
        bound can give poor solutions that nothing dominates, since each is slightly best in some
        objective.

    Examples
    --------
    On the command line, this is ``variation/crossover=clipped_differential`` or
    ``variation/crossover=differential``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation.crossover import DifferentialCrossover
    >>> crossover = DifferentialCrossover(factor=0.4, rate=0.9)
    >>> result = loom.optimize("zdt1", "nsga2_de", crossover=crossover, evaluations=500)
    """

    encodings = frozenset({"real", "integer", "mixed"})
    needs = frozenset({"bounds"})

    cdef double factor
    cdef double rate
    cdef bint clip
    cdef bint all_real
    cdef int[::1] free
    cdef Mutation scatter

    def __init__(self, factor=0.5, rate=1.0, clip=False):
        self.factor = checks.number("factor", factor, 0, 2)
        self.rate = checks.probability("rate", rate)
        self.clip = checks.flag("clip", clip)
        self.arity = 3

    def bind(self, State state not None):
        self.all_real = not state.space.discrete.any()
        self.free = free_variables(state)

    def start(self, State state not None):
        self.scatter = Scatter.if_needed(state)

    cdef int cross(self, State state, Birth* birth) except -1 nogil:
        cdef double* child = state.pool.reals(birth.row)
        cdef int i
        self.step(state, birth)
        for i in range(state.space.n if self.clip else 0):
            child[i] = clamp(child[i], state.space.lower[i], state.space.upper[i])
        return 0 if self.scatter is None else self.scatter.mutate(state, birth.row)

    cdef inline int step(self, State state, Birth* birth) except -1 nogil:
        cdef double* child = state.pool.reals(birth.row)
        cdef const double* a = state.pool.reals(birth.parents[1])
        cdef const double* b = state.pool.reals(birth.parents[2])
        cdef int i, certain, n = state.space.n
        if self.all_real and self.rate == 1:
            return add_difference(child, a, b, self.factor, n)
        certain = self.free[below(&state.rng, self.free.shape[0])]
        for i in range(n):
            if uniform(&state.rng) >= self.rate and i != certain:
                continue
            if state.space.kinds[i] == REAL:
                child[i] += self.factor * (a[i] - b[i])
            elif state.space.kinds[i] == INTEGER:
                child[i] += floor(self.factor * (a[i] - b[i]) + uniform(&state.rng))
            else:
                child[i] = state.pool.reals(birth.parents[below(&state.rng, 3)])[i]
        return 0
