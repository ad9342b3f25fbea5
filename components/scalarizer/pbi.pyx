from libc.math cimport fabs, sqrt

from paretoloom.components.scalarizer.framed cimport FramedScalarizer
from paretoloom.components.scalarizer.many_weights cimport pbi_by_weight

from paretoloom.components import checks


cdef class PBI(FramedScalarizer):
    """Penalty-based boundary intersection: d₁ + θ d₂ (Zhang and Li, 2007).

    d₁ is the distance from the reference point along the weight vector, and d₂ is the distance from
    that line.

    Parameters
    ----------
    theta : float
        The penalty θ. The larger it is, the closer solutions stay to their lines.
    reference : float or array_like, optional
        A fixed reference point z, in the problem's units. By default, z follows the best value seen
        in each objective.
    margin : float, optional
        How far z lies beyond the best values seen, as a share of their size. It cannot be given
        with `reference`. By default, the problem's convention decides.
    normalise, normalize : bool or {"front", "population"}, optional
        Whether each objective is divided by its range, and by which range; see `FramedScalarizer`.
        Give one of the two spellings. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``scalarizer=pbi``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.scalarizer import PBI
    >>> scalarizer = PBI(theta=2.0)
    >>> result = loom.optimize("zdt1", "moead", scalarizer=scalarizer, evaluations=500)
    """

    _first_lead = 2.0  # its lines must fan out beyond the ends, since it cannot push those outward

    cdef double theta

    def __init__(self, theta=5.0, reference=None, margin=None, normalise=None, normalize=None):
        super().__init__(reference, margin, normalise, normalize)
        self.theta = checks.number("theta", theta, 0)

    cdef double value(self, const double* f, const double* weight) except? -1 nogil:
        cdef int k
        cdef double along = 0, length = 0, off_line = 0
        for k in range(self.m):
            along += (f[k] - self.origin[k]) * self.scale[k] * weight[k]
            length += weight[k] * weight[k]
        along = fabs(along) / length
        for k in range(self.m):
            off_line += ((f[k] - self.origin[k]) * self.scale[k] - along * weight[k]) ** 2
        return along * sqrt(length) + self.theta * sqrt(off_line)

    cdef int values_by_weight(
        self, const double* f, int m, const double* weights, const int* cells, int count,
        double* out,
    ) except -1 nogil:
        return pbi_by_weight(
            self.theta, &self.origin[0], &self.scale[0], f, weights, m, cells, count, out
        )
