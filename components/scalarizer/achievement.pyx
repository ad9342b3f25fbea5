from libc.math cimport INFINITY

from paretoloom.components.core.state cimport State
from paretoloom.components.scalarizer.framed cimport FramedScalarizer

from paretoloom.components import checks


cdef class Achievement(FramedScalarizer):
    """max wₖ (fₖ - zₖ), where no weight counts as less than `zero_weight` (Wierzbicki, 1980).

    Tchebycheff without the absolute value, so it still leads to the front from a reference point
    that can be surpassed.
    """

    def __init__(self, reference=None, margin=None, normalise=None, zero_weight=None):
        super().__init__(reference, margin, normalise)
        if zero_weight is not None:
            self.zero_weight = checks.number("zero_weight", zero_weight, 0, 1)

    def bind(self, State state not None):
        super().bind(state)
        self.least_weight = state.default(self.zero_weight, "zero_weight")

    cdef double value(self, const double* f, const double* weight) except? -1 nogil:
        cdef int k
        cdef double worst = -INFINITY
        for k in range(self.m):
            worst = max(
                worst, max(weight[k], self.least_weight) * self.scale[k] * (f[k] - self.origin[k])
            )
        return worst
