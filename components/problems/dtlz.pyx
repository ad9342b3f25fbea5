"""The scalable problems of Deb, Thiele, Laumanns and Zitzler (2002), and two variants (Li, 2007).

The first m - 1 variables give the position on the front, and the rest the distance g from it.
"""

from paretoloom.components.kernels.elementary cimport power, sincospi, sinpi
from paretoloom.components.kernels.reals cimport rastrigin, squared_distance, sum_of_powers, total
from paretoloom.components.problems.real cimport RealProblem

import numpy as np

from paretoloom.components import checks
from paretoloom.components.kernels.simplex import spread_weights
from paretoloom.components.limits import MAX_OBJECTIVES, MAX_VARIABLES
from paretoloom.components.problems import fronts
from paretoloom.components.problems.real import benchmark_conventions


cdef class _DTLZ(RealProblem):
    cdef int positions
    cdef int distances

    def __init__(self, name, n_objectives, n_variables, distances, low=0.0):
        m = checks.integer("n_objectives", n_objectives, 2, MAX_OBJECTIVES)
        if n_variables is not None:
            distances = checks.integer("n_variables", n_variables, m, MAX_VARIABLES) - m + 1
        super().__init__(
            name, [0.0] * (m - 1) + [low] * distances, [1.0] * (m - 1 + distances), m,
            benchmark_conventions(100 if m == 2 else 300),
        )
        self.positions, self.distances = m - 1, distances

    def _front(self, n_points):
        return fronts.sphere(n_points, self.n_objectives)

    cdef inline double bowl(self, const double* x, double centre) noexcept nogil:
        return squared_distance(x + self.positions, self.distances, centre)

    cdef inline double ripples(self, const double* x, double* scratch) noexcept nogil:
        return 100 * rastrigin(x + self.positions, self.distances, 0.5, 1, 20, scratch)

    cdef inline double on_plane(self, const double* x, double size, double* f) noexcept nogil:
        cdef int i
        for i in range(self.positions):
            f[self.positions - i] = size * (1 - x[i])
            size *= x[i]
        f[0] = size
        return 0

    cdef inline double on_sphere(self, const double* x, double radius, double* f) noexcept nogil:
        cdef int i
        cdef double sine, cosine
        for i in range(self.positions):
            sincospi(0.5 * x[i], &sine, &cosine)
            f[self.positions - i] = radius * sine
            radius *= cosine
        f[0] = radius
        return 0

    cdef inline double on_arc(
        self, const double* x, double g, double* f, double* angles
    ) noexcept nogil:
        cdef int i
        angles[0] = x[0]
        for i in range(1, self.positions):
            angles[i] = (0.5 + g * x[i]) / (1 + g)
        return self.on_sphere(angles, 1 + g, f)

    def _arc(self, n_points):
        angle = np.linspace(0, np.pi / 2, n_points)
        halvings = np.minimum(np.arange(self.positions, 0, -1), self.positions - 1)
        return np.column_stack([np.outer(np.cos(angle), 0.5 ** (halvings / 2)), np.sin(angle)])


cdef class DTLZ1(_DTLZ):
    """The plane Σf = ½ behind many local fronts."""

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz1", n_objectives, n_variables, 5)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        return self.on_plane(x, 0.5 * (1 + self.ripples(x, scratch)), f)

    def _front(self, n_points):
        return 0.5 * spread_weights(n_points, self.n_objectives)


cdef class DTLZ2(_DTLZ):
    """The unit sphere."""

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz2", n_objectives, n_variables, 10)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        return self.on_sphere(x, 1 + self.bowl(x, 0.5), f)


cdef class DTLZ3(_DTLZ):
    """The unit sphere behind many local fronts."""

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz3", n_objectives, n_variables, 10)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        return self.on_sphere(x, 1 + self.ripples(x, scratch), f)


cdef class DTLZ4(_DTLZ):
    """The unit sphere, on which solutions crowd at the edges."""

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz4", n_objectives, n_variables, 10)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        cdef int i
        for i in range(self.positions):
            scratch[i] = power(x[i], 100)
        return self.on_sphere(scratch, 1 + self.bowl(x, 0.5), f)


cdef class DTLZ5(_DTLZ):
    """An arc of the unit sphere. Beyond three objectives the arc is only a part of the front."""

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz5", n_objectives, n_variables, 10)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        return self.on_arc(x, self.bowl(x, 0.5), f, scratch)

    def _front(self, n_points):
        return self._arc(n_points)


cdef class DTLZ6(_DTLZ):
    """The arc of DTLZ5, harder to approach."""

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz6", n_objectives, n_variables, 10)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        cdef double g = sum_of_powers(x + self.positions, self.distances, 0.1, scratch)
        return self.on_arc(x, g, f, scratch)

    def _front(self, n_points):
        return self._arc(n_points)


def _dtlz7_term(f):
    return -f * (1 + np.sin(3 * np.pi * f))


cdef class DTLZ7(_DTLZ):
    """A front in 2^(m - 1) pieces."""

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz7", n_objectives, n_variables, 20)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        cdef int i
        cdef double g = 1 + 9 * total(x + self.positions, self.distances) / self.distances
        cdef double last = (1 + g) * self.n_objectives
        for i in range(self.positions):
            f[i] = x[i]
            last -= x[i] * (1 + sinpi(3 * x[i]))
        f[self.positions] = last
        return 0

    def _front(self, n_points):
        # The last objective is a sum of one term a position, so each is non-dominated on its own.
        f = fronts.record_lows(_dtlz7_term, fronts.cube(n_points, self.positions))
        return np.column_stack([f, 2 * self.n_objectives + _dtlz7_term(f).sum(axis=1)])


cdef class DTLZ1Thesis(_DTLZ):
    """DTLZ1 without its factor ½, so that the front is the plane Σf = 1."""

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz1_thesis", n_objectives, n_variables, 8)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        return self.on_plane(x, 1 + self.ripples(x, scratch), f)

    def _front(self, n_points):
        return spread_weights(n_points, self.n_objectives)


cdef class DTLZ2Thesis(_DTLZ):
    """DTLZ2 with g = Σx² over distance variables in [-1, 1]."""

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz2_thesis", n_objectives, n_variables, 8, -1.0)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        return self.on_sphere(x, 1 + self.bowl(x, 0), f)
