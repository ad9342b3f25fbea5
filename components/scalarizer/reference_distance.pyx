from libc.math cimport sqrt

from paretoloom.components.core.state cimport State
from paretoloom.components.scalarizer.framed cimport FramedScalarizer

from paretoloom.components import checks
from paretoloom.components.errors import ParameterError


cdef class ReferenceDistance(FramedScalarizer):
    """√(Σ m wₖ (fₖ - zₖ)²), which under equal weights is the Euclidean distance from z.

    `ranges` are fixed divisors of the objectives, in place of `normalise`.
    """

    cdef object ranges

    def __init__(self, reference=None, normalise=None, ranges=None, normalize=None):
        normalise = checks.either_spelling(normalise, normalize)
        super().__init__(reference, None, normalise)
        if ranges is not None and normalise is not None:
            raise ParameterError("ranges", "takes the place of normalise; drop one of them")
        self.ranges = ranges

    def settings(self):
        return {"reference": self.reference, "normalise": self.normalise, "ranges": self.ranges}

    def bind(self, State state not None):
        super().bind(state)
        if self.ranges is not None:
            ranges = checks.per_objective("ranges", self.ranges, self.m)
            if ranges.min() < 1e-300:
                raise ParameterError("ranges", f"must be positive; got {self.ranges}")
            self.scale = 1 / ranges
            self.scaled = False

    cdef double value(self, const double* f, const double* weight) except? -1 nogil:
        cdef int k
        cdef double total = 0
        for k in range(self.m):
            total += weight[k] * ((f[k] - self.origin[k]) * self.scale[k]) ** 2
        return sqrt(self.m * total)
