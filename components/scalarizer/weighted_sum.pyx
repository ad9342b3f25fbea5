from paretoloom.components.scalarizer.framed cimport FramedScalarizer
from paretoloom.components.scalarizer.many_weights cimport sums_by_weight


cdef extern from "paretoloom/components/scalarizer/many_points.h" nogil:
    enum: LOOM_MOST_FACTORS
    int weighted_sums "loom_weighted_sums"(
        const double* f, int count, int m, const double* factor, double* out
    )


cdef class WeightedSum(FramedScalarizer):
    """The weighted sum of the objectives: Σ wₖ fₖ.

    It cannot reach concave parts of a front.

    Parameters
    ----------
    normalise, normalize : bool or {"front", "population"}, optional
        Whether each objective is divided by its range, and by which range; see `FramedScalarizer`.
        Give one of the two spellings. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``scalarizer=weighted_sum``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.scalarizer import WeightedSum
    >>> scalarizer = WeightedSum()
    >>> result = loom.optimize("knapsack", "moead", scalarizer=scalarizer, evaluations=500)
    """

    def __init__(self, normalise=None, normalize=None):
        super().__init__(reference=0, normalise=normalise, normalize=normalize)

    cdef double value(self, const double* f, const double* weight) except? -1 nogil:
        cdef int k
        cdef double total = 0
        for k in range(self.m):
            total += weight[k] * self.scale[k] * f[k]
        return total

    cdef int values(
        self, const double* f, int count, int m, const double* weight, double* out
    ) except -1 nogil:
        cdef double factor[LOOM_MOST_FACTORS]
        cdef int k
        if m > LOOM_MOST_FACTORS:
            return FramedScalarizer.values(self, f, count, m, weight, out)
        for k in range(m):
            factor[k] = weight[k] * self.scale[k]
        return weighted_sums(f, count, m, factor, out)

    cdef int values_by_weight(
        self, const double* f, int m, const double* weights, const int* cells, int count,
        double* out,
    ) except -1 nogil:
        return sums_by_weight(
            0, &self.origin[0], &self.scale[0], f, weights, m, cells, count, out
        )
