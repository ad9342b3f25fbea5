"""The fitness of adaptive IBEA with the additive ε indicator (Zitzler and Künzli, 2004)."""

from paretoloom.components.core.slots cimport Fitness
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.elementary cimport exp
from paretoloom.components.kernels.extent cimport Extent
from paretoloom.components.kernels.point_columns cimport PointColumns, argmax

import numpy as np

from paretoloom.components import checks


cdef extern from "paretoloom/components/kernels/point_columns.h" nogil:
    int loom_add_pressure(
        const double* columns, size_t stride, int m, int n, int point, double sign, double* loss
    )

LEAST_KAPPA = 0.002  # exp(1 / κ) must stay finite
cdef double LARGEST_EXPONENT = 600  # for outliers, so that their sums stay finite too


cdef class EpsilonIndicator(Fitness):
    """The fitness of adaptive IBEA with the additive ε indicator (Zitzler and Künzli, 2004).

    The loss of a solution is Σ exp(-ε / κ) over the other solutions, where ε is how far the other
    must move to dominate it. The solution with the largest loss is removed and the sums are
    updated, until the wanted number is left. Infeasible solutions come last, in the order of their
    violation.

    The objectives are scaled to [0, 1], so the largest ε is 1. Where penalty values are detected,
    outliers lie beyond 1. For n solutions and m objectives this takes O(n² m) time and linear
    memory.

    Parameters
    ----------
    kappa : float
        The scale κ. The smaller it is, the more the closest rival alone counts.

    Examples
    --------
    >>> import paretoloom as loom
    >>> from paretoloom.components.fitness import EpsilonIndicator
    >>> from paretoloom.components.survival import Truncation
    >>> survival = Truncation(EpsilonIndicator(kappa=0.1))
    >>> result = loom.optimize("zdt1", survival=survival, evaluations=500)
    """

    uses = frozenset({"transform"})

    cdef double kappa
    cdef PointColumns points
    cdef Extent extent  # None where outliers count like any other value
    cdef double[::1] span
    cdef double[::1] loss

    def __init__(self, kappa=0.05):
        self.kappa = checks.number("kappa", kappa, LEAST_KAPPA, 1000)

    def bind(self, State state not None):
        self.points = PointColumns(state.merged_capacity, state.n_view)
        self.span = np.zeros(state.n_view)
        if state.default(None, "detect_penalties"):
            self.extent = Extent(state.merged_capacity, state.n_view)
        self.loss = np.zeros(self.points.stride)

    cdef int assign(
        self, State state, int count, int enough, int* rank, double* score
    ) except -1 nogil:
        cdef int row, point, n = 0
        cdef double* loss = &self.loss[0]
        for row in range(count):
            self.points.rows[n] = row
            n += state.pool.violation[row] == 0
            rank[row], score[row] = count, state.pool.violation[row]
        self.points.load(state.pool.view, n)
        self.exponentiate()
        for point in range(self.points.stride):
            loss[point] = 0
        for point in range(n):
            self.press(state, point, 1)
        while self.points.n > enough:
            point = argmax(loss, self.points.n)
            rank[self.points.rows[point]] = self.points.n - enough
            self.press(state, point, -1)
            self.points.remove(point)
            loss[point] = loss[self.points.n]
        for point in range(self.points.n):
            row = self.points.rows[point]
            rank[row], score[row] = 0, loss[point]
        return 0

    cdef void exponentiate(self) noexcept nogil:
        cdef int i, k
        cdef double* column
        self.points.find_bounds(self.points.n)
        if self.extent is not None:
            self.extent.trim(self.points, self.points.n)
        for k in range(self.points.m):
            self.span[k] = (self.points.high[k] - self.points.low[k]) * self.kappa
        self.points.rescale(&self.points.low[0], &self.span[0])
        for k in range(self.points.m):
            column = self.points.column(k)
            for i in range(self.points.n):
                column[i] = exp(min(column[i], LARGEST_EXPONENT))

    cdef inline int press(self, State state, int point, double sign) except -1 nogil:
        loom_add_pressure(
            self.points.column(0), self.points.stride, self.points.m, self.points.n, point, sign,
            &self.loss[0],
        )
        return state.interrupt.poll()
