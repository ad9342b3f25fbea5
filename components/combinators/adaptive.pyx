"""Adaptive choice between two variations, by probability matching (Goldberg, 1990)."""

cimport cython
from libc.stdint cimport int64_t

from paretoloom.components.core.slots cimport Variation
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.elementary cimport power
from paretoloom.components.kernels.random cimport uniform

from paretoloom.components import checks
from paretoloom.components.adapters.adapter import subcomponent


@cython.final
cdef class AdaptiveVariation(Variation):
    """Chooses between two variations by how often their children survive.

    One of the two makes each child. The rule is probability matching (Goldberg, 1990).

    Parameters
    ----------
    first, second : Variation
        The two variations.
    floor : float
        The least probability of each variation, so that one that becomes useful later is noticed.
    memory : float
        The number of generations after which the success or failure of a child has lost about two
        thirds of its weight.
    pressure : float
        The odds are the ratio of the two survival rates, raised to this power.

    Examples
    --------
    On the command line, this is ``variation=adaptive`` or ``variation=versatile``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.combinators.adaptive import AdaptiveVariation
    >>> from paretoloom.components.variation import GeneticVariation, LocalPCA
    >>> from paretoloom.components.variation.crossover import SBX
    >>> from paretoloom.components.variation.mutation import PolynomialMutation
    >>> first = GeneticVariation(SBX(), PolynomialMutation())
    >>> variation = AdaptiveVariation(first, LocalPCA())
    >>> result = loom.optimize("zdt1", variation=variation, evaluations=500)
    """

    cdef Variation first
    cdef Variation second
    cdef double floor
    cdef double memory
    cdef double pressure
    cdef readonly double probability  # of the first, at present
    cdef int note  # holds 1 for a child of the first, and 2 for one of the second
    cdef double fading  # per child
    cdef double tried[2]
    cdef double survived[2]
    cdef bint first_mutates

    def __init__(self, first, second, floor=0.1, memory=10.0, pressure=2.0):
        self.first = subcomponent("first", first, Variation)
        self.second = subcomponent("second", second, Variation)
        self.floor = checks.number("floor", floor, 0, 0.5)
        self.memory = checks.number("memory", memory, 1)
        self.pressure = checks.number("pressure", pressure, 0, 16)
        self.first_mutates = "mutation" in self.first.provides
        self.probability = 0.5

    @property
    def provides(self):
        return (self.first.provides | self.second.provides) & {"mutation"}

    def bind(self, State state not None):
        self.arity = max(self.first.arity, self.second.arity)
        self.note = state.reserve_note()
        self.fading = 1 - 1 / (self.memory * state.population)

    cdef int prepare(self, State state) except -1 nogil:
        self.first.prepare(state)
        return self.second.prepare(state)

    cdef int vary(self, State state, Birth* birth) except -1 nogil:
        if uniform(&state.rng) < self.probability:
            birth.notes[self.note], birth.n_parents = 1, self.first.arity
            self.first.vary(state, birth)
        else:
            birth.notes[self.note], birth.n_parents = 2, self.second.arity
            self.second.vary(state, birth)
        birth.n_parents = self.arity
        return 0

    cdef int mutate(self, State state, int row) except -1 nogil:
        if self.first_mutates:
            return self.first.mutate(state, row)
        return self.second.mutate(state, row)

    cdef int after_survival(self, State state, int n_children) except -1 nogil:
        cdef int child, side
        cdef int64_t maker
        cdef double rates[2]
        for child in range(n_children):
            maker = state.births[child].notes[self.note]
            for side in range(2 if maker else 0):
                self.tried[side] *= self.fading
                self.survived[side] *= self.fading
            if maker:
                self.tried[maker - 1] += 1
                self.survived[maker - 1] += state.births[child].survived
        for side in range(2):  # the rule of succession, which gives even odds without evidence
            rates[side] = power((self.survived[side] + 1) / (self.tried[side] + 2), self.pressure)
        self.probability = min(max(rates[0] / (rates[0] + rates[1]), self.floor), 1 - self.floor)
        self.first.after_survival(state, n_children)
        return self.second.after_survival(state, n_children)
