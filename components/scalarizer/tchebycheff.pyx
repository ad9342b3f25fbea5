from libc.math cimport fabs

from paretoloom.components.scalarizer.achievement cimport Achievement
from paretoloom.components.scalarizer.many_weights cimport tchebycheff_by_weight


cdef extern from "paretoloom/components/scalarizer/many_points.h" nogil:
    enum: LOOM_MOST_FACTORS
    int weighted_maxima "loom_weighted_maxima"(
        const double* f, int count, int m, const double* factor, const double* origin, double* out
    )


cdef class Tchebycheff(Achievement):
    """The largest weighted distance from a reference point: ``max wₖ |fₖ - zₖ|``.

    It reaches concave parts of a front too. A search that is normalised by the front begins with
    the opening phase of `Achievement`.

    Parameters
    ----------
    reference : float or array_like, optional
        A fixed reference point z, in the problem's units. By default, z follows the best value seen
        in each objective.
    margin : float, optional
        How far z lies beyond the best values seen, as a share of their size. It cannot be given
        with `reference`. By default, the problem's convention decides.
    normalise, normalize : bool or {"front", "population"}, optional
        Whether each objective is divided by its range, and by which range; see `FramedScalarizer`.
        Give one of the two spellings. By default, the problem's convention decides.
    zero_weight : float, optional
        A smaller weight counts as this value. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``scalarizer=tchebycheff``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.scalarizer import Tchebycheff
    >>> scalarizer = Tchebycheff(normalise=True)
    >>> result = loom.optimize("zdt1", "moead", scalarizer=scalarizer, evaluations=500)
    """

    def __init__(
        self, reference=None, margin=None, normalise=None, zero_weight=None, normalize=None
    ):
        super().__init__(reference, margin, normalise, zero_weight, normalize)

    cdef double value(self, const double* f, const double* weight) except? -1 nogil:
        cdef int k
        cdef double worst = 0
        if self.evenness:  # the reference point is adaptive, so no value lies beyond it
            return Achievement.value(self, f, weight)
        for k in range(self.m):
            worst = max(
                worst,
                max(weight[k], self.least_weight) * self.scale[k] * fabs(f[k] - self.origin[k]),
            )
        return worst

    cdef int values(
        self, const double* f, int count, int m, const double* weight, double* out
    ) except -1 nogil:
        cdef double factor[LOOM_MOST_FACTORS]
        cdef int k
        if m > LOOM_MOST_FACTORS or self.evenness:
            return Achievement.values(self, f, count, m, weight, out)
        for k in range(m):
            factor[k] = max(weight[k], self.least_weight) * self.scale[k]
        return weighted_maxima(f, count, m, factor, &self.origin[0], out)

    cdef int values_by_weight(
        self, const double* f, int m, const double* weights, const int* cells, int count,
        double* out,
    ) except -1 nogil:
        if self.evenness:
            return Achievement.values_by_weight(self, f, m, weights, cells, count, out)
        return tchebycheff_by_weight(
            self.least_weight, &self.origin[0], &self.scale[0], f, weights, m, cells, count, out
        )
