from libc.math cimport sqrt

from paretoloom.components.core.state cimport State
from paretoloom.components.scalarizer.framed cimport FramedScalarizer

from paretoloom.components import checks
from paretoloom.components.errors import ParameterError


cdef class ReferenceDistance(FramedScalarizer):
    """The weighted distance from a reference point: √(Σ m wₖ (fₖ - zₖ)²) for m objectives.

    Under equal weights, this is the Euclidean distance.

    Parameters
    ----------
    reference : float or array_like, optional
        A fixed reference point z, in the problem's units. By default, z follows the best value seen
        in each objective.
    normalise, normalize : bool or {"front", "population"}, optional
        Whether each objective is divided by its range, and by which range; see `FramedScalarizer`.
        Give one of the two spellings. By default, the problem's convention decides.
    ranges : array_like, optional
        A fixed divisor for each objective, in place of `normalise`.

    Examples
    --------
    On the command line, this is ``scalarizer=reference_distance``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.scalarizer import ReferenceDistance
    >>> scalarizer = ReferenceDistance(reference=[0.2, 0.4])
    >>> result = loom.optimize("zdt1", "soga", scalarizer=scalarizer, evaluations=500)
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
