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
    """The front is the plane Σf = ½, behind many local fronts.

    This is problem 1 of Deb, Thiele, Laumanns and Zitzler (2002).

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_objectives + 4``.

    Examples
    --------
    On the command line, this is ``problem=dtlz1``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.dtlz import DTLZ1
    >>> problem = DTLZ1(n_objectives=4)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz1", n_objectives, n_variables, 5)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        return self.on_plane(x, 0.5 * (1 + self.ripples(x, scratch)), f)

    def _front(self, n_points):
        return 0.5 * spread_weights(n_points, self.n_objectives)


cdef class DTLZ2(_DTLZ):
    """The front is a part of the unit sphere.

    This is problem 2 of Deb, Thiele, Laumanns and Zitzler (2002).

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_objectives + 9``.

    Examples
    --------
    On the command line, this is ``problem=dtlz2``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.dtlz import DTLZ2
    >>> problem = DTLZ2(n_objectives=4)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz2", n_objectives, n_variables, 10)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        return self.on_sphere(x, 1 + self.bowl(x, 0.5), f)


cdef class DTLZ3(_DTLZ):
    """The front is a part of the unit sphere, behind many local fronts.

    This is problem 3 of Deb, Thiele, Laumanns and Zitzler (2002).

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_objectives + 9``.

    Examples
    --------
    On the command line, this is ``problem=dtlz3``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.dtlz import DTLZ3
    >>> problem = DTLZ3(n_objectives=4)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz3", n_objectives, n_variables, 10)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        return self.on_sphere(x, 1 + self.ripples(x, scratch), f)


cdef class DTLZ4(_DTLZ):
    """The front is a part of the unit sphere, and solutions crowd at its edges.

    This is problem 4 of Deb, Thiele, Laumanns and Zitzler (2002).

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_objectives + 9``.

    Examples
    --------
    On the command line, this is ``problem=dtlz4``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.dtlz import DTLZ4
    >>> problem = DTLZ4(n_objectives=4)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz4", n_objectives, n_variables, 10)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        cdef int i
        for i in range(self.positions):
            scratch[i] = power(x[i], 100)
        return self.on_sphere(scratch, 1 + self.bowl(x, 0.5), f)


cdef class DTLZ5(_DTLZ):
    """The front is an arc of the unit sphere.

    This is problem 5 of Deb, Thiele, Laumanns and Zitzler (2002). With more than three objectives,
    the arc is only a part of the front.

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_objectives + 9``.

    Examples
    --------
    On the command line, this is ``problem=dtlz5``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.dtlz import DTLZ5
    >>> problem = DTLZ5(n_objectives=4)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz5", n_objectives, n_variables, 10)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        return self.on_arc(x, self.bowl(x, 0.5), f, scratch)

    def _front(self, n_points):
        return self._arc(n_points)


cdef class DTLZ6(_DTLZ):
    """The front is the arc of DTLZ5, but it is harder to approach.

    This is problem 6 of Deb, Thiele, Laumanns and Zitzler (2002). With more than three objectives,
    the arc is only a part of the front.

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_objectives + 9``.

    Examples
    --------
    On the command line, this is ``problem=dtlz6``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.dtlz import DTLZ6
    >>> problem = DTLZ6(n_objectives=4)
    >>> result = loom.optimize(problem, evaluations=500)
    """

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
    """For m objectives, the front is in 2^(m - 1) pieces.

    This is problem 7 of Deb, Thiele, Laumanns and Zitzler (2002).

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_objectives + 19``.

    Examples
    --------
    On the command line, this is ``problem=dtlz7``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.dtlz import DTLZ7
    >>> problem = DTLZ7(n_objectives=4)
    >>> result = loom.optimize(problem, evaluations=500)
    """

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
        # The last objective is a sum of one term per position, so each can be treated on its own.
        f = fronts.record_lows(_dtlz7_term, fronts.cube(n_points, self.positions))
        return np.column_stack([f, 2 * self.n_objectives + _dtlz7_term(f).sum(axis=1)])


cdef class DTLZ1Thesis(_DTLZ):
    """DTLZ1 without its factor ½, so that the front is the plane Σf = 1.

    This is the variant of Li (2007).

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_objectives + 7``.

    Examples
    --------
    On the command line, this is ``problem=dtlz1_thesis``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.dtlz import DTLZ1Thesis
    >>> problem = DTLZ1Thesis(n_objectives=4)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz1_thesis", n_objectives, n_variables, 8)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        return self.on_plane(x, 1 + self.ripples(x, scratch), f)

    def _front(self, n_points):
        return spread_weights(n_points, self.n_objectives)


cdef class DTLZ2Thesis(_DTLZ):
    """DTLZ2 with g = Σx², over distance variables in [-1, 1].

    This is the variant of Li (2007).

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_objectives + 7``.

    Examples
    --------
    On the command line, this is ``problem=dtlz2_thesis``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.dtlz import DTLZ2Thesis
    >>> problem = DTLZ2Thesis(n_objectives=4)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    def __init__(self, n_objectives=3, n_variables=None):
        super().__init__("dtlz2_thesis", n_objectives, n_variables, 8, -1.0)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        return self.on_sphere(x, 1 + self.bowl(x, 0), f)
