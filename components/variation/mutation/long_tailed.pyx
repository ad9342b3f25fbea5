from paretoloom.components.core.slots cimport Mutation
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.random cimport uniform

from paretoloom.components import checks
from paretoloom.components.variation.mutation.polynomial import PolynomialMutation


cdef class LongTailedMutation(Mutation):
    """Polynomial mutation, except in the share `jumps` of the children.

    There a mutated variable lands anywhere between its value and a bound. With `eta` at 20, fewer
    than one polynomial step in a million crosses half the range, so a far basin is never found.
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
