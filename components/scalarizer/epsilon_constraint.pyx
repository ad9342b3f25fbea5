from libc.math cimport isnan

from paretoloom.components.core.state cimport State
from paretoloom.components.scalarizer.framed cimport FramedScalarizer

from paretoloom.components import checks
from paretoloom.components.preferences import minimised_levels, unit_penalty


cdef class EpsilonConstraint(FramedScalarizer):
    """The objectives without a level, plus `penalty` times what the others miss their levels by.

    Each term counts m wₖ times, so equal weights give Eq. (5) of Ishibuchi and Nojima (2007).
    """

    cdef object levels
    cdef object penalty
    cdef double[::1] bounds
    cdef double price

    def __init__(self, levels=None, penalty=None, normalise=None, normalize=None):
        super().__init__(reference=0, normalise=normalise, normalize=normalize)
        self.levels = levels
        self.penalty = None if penalty is None else checks.number("penalty", penalty, 0)

    def bind(self, State state not None):
        super().bind(state)
        self.bounds = minimised_levels("levels", self.levels, state.problem)
        self.price = unit_penalty(self.penalty, self.scaled)

    cdef double value(self, const double* f, const double* weight) except? -1 nogil:
        cdef int k
        cdef double term, total = 0
        for k in range(self.m):
            term = f[k] if isnan(self.bounds[k]) else self.price * max(f[k] - self.bounds[k], 0)
            total += weight[k] * self.scale[k] * term
        return self.m * total
