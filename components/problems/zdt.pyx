"""The real-valued two-objective problems of Zitzler, Deb and Thiele (2000)."""

from libc.math cimport sqrt

from paretoloom.components.kernels.elementary cimport exp, sinpi
from paretoloom.components.kernels.reals cimport rastrigin, total
from paretoloom.components.problems.real cimport RealProblem

import numpy as np

from paretoloom.components import checks
from paretoloom.components.limits import MAX_VARIABLES
from paretoloom.components.problems import fronts
from paretoloom.components.problems.real import benchmark_conventions


cdef class _ZDT(RealProblem):
    """`f2_scale` multiplies the second objective, to try algorithms on disparate scales."""

    cdef double f2_scale

    def __init__(self, name, n_variables, f2_scale, low=0.0, high=1.0):
        rest = checks.integer("n_variables", n_variables, 2, MAX_VARIABLES) - 1
        super().__init__(
            name, [0.0] + [low] * rest, [1.0] + [high] * rest, 2, benchmark_conventions(100)
        )
        self.f2_scale = checks.number("f2_scale", f2_scale, 1e-100, 1e100)

    def instance_data(self):
        return ([self.f2_scale],)

    def reference_front(self, n_points=None):
        return super().reference_front(n_points) * [1, self.f2_scale]

    cdef inline double mean_of_rest(self, const double* x) noexcept nogil:
        return total(x + 1, self.n - 1) / (self.n - 1)


cdef class ZDT1(_ZDT):
    """Two objectives, with a convex front.

    This is problem 1 of Zitzler, Deb and Thiele (2000).

    Parameters
    ----------
    n_variables : int
        The number of variables.
    f2_scale : float
        A factor for the second objective, to test algorithms on objectives of different sizes.

    Examples
    --------
    On the command line, this is ``problem=zdt1``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.zdt import ZDT1
    >>> problem = ZDT1(n_variables=5)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    def __init__(self, n_variables=30, f2_scale=1.0):
        super().__init__("zdt1", n_variables, f2_scale)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        cdef double g = 1 + 9 * self.mean_of_rest(x)
        f[0] = x[0]
        f[1] = self.f2_scale * (g - sqrt(x[0] * g))
        return 0

    def _front(self, n_points):
        return fronts.curve(lambda f1: 1 - np.sqrt(f1), n_points)


cdef class ZDT2(_ZDT):
    """Two objectives, with a concave front.

    This is problem 2 of Zitzler, Deb and Thiele (2000).

    Parameters
    ----------
    n_variables : int
        The number of variables.
    f2_scale : float
        A factor for the second objective, to test algorithms on objectives of different sizes.

    Examples
    --------
    On the command line, this is ``problem=zdt2``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.zdt import ZDT2
    >>> problem = ZDT2(n_variables=5)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    def __init__(self, n_variables=30, f2_scale=1.0):
        super().__init__("zdt2", n_variables, f2_scale)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        cdef double g = 1 + 9 * self.mean_of_rest(x)
        f[0] = x[0]
        f[1] = self.f2_scale * (g - x[0] * x[0] / g)
        return 0

    def _front(self, n_points):
        return fronts.curve(lambda f1: 1 - f1**2, n_points)


cdef class ZDT3(_ZDT):
    """Two objectives, with a front in five pieces.

    This is problem 3 of Zitzler, Deb and Thiele (2000).

    Parameters
    ----------
    n_variables : int
        The number of variables.
    f2_scale : float
        A factor for the second objective, to test algorithms on objectives of different sizes.

    Examples
    --------
    On the command line, this is ``problem=zdt3``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.zdt import ZDT3
    >>> problem = ZDT3(n_variables=5)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    def __init__(self, n_variables=30, f2_scale=1.0):
        super().__init__("zdt3", n_variables, f2_scale)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        cdef double g = 1 + 9 * self.mean_of_rest(x)
        f[0] = x[0]
        f[1] = self.f2_scale * (g - sqrt(x[0] * g) - x[0] * sinpi(10 * x[0]))
        return 0

    def _front(self, n_points):
        return fronts.broken_curve(
            lambda f1: 1 - np.sqrt(f1) - f1 * np.sin(10 * np.pi * f1), n_points
        )


cdef class ZDT4(_ZDT):
    """Two objectives, with a convex front behind many local fronts.

    This is problem 4 of Zitzler, Deb and Thiele (2000).

    Parameters
    ----------
    n_variables : int
        The number of variables.
    f2_scale : float
        A factor for the second objective, to test algorithms on objectives of different sizes.

    Examples
    --------
    On the command line, this is ``problem=zdt4``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.zdt import ZDT4
    >>> problem = ZDT4(n_variables=5)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    def __init__(self, n_variables=10, f2_scale=1.0):
        super().__init__("zdt4", n_variables, f2_scale, -5.0, 5.0)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        cdef double g = 1 + rastrigin(x + 1, self.n - 1, 0, 10, 4, scratch)
        f[0] = x[0]
        f[1] = self.f2_scale * (g - sqrt(x[0] * g))
        return 0

    def _front(self, n_points):
        return fronts.curve(lambda f1: 1 - np.sqrt(f1), n_points)


cdef class ZDT6(_ZDT):
    """Two objectives, with a concave front, on which solutions crowd at one end.

    This is problem 6 of Zitzler, Deb and Thiele (2000).

    Parameters
    ----------
    n_variables : int
        The number of variables.
    f2_scale : float
        A factor for the second objective, to test algorithms on objectives of different sizes.

    Examples
    --------
    On the command line, this is ``problem=zdt6``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.zdt import ZDT6
    >>> problem = ZDT6(n_variables=5)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    def __init__(self, n_variables=10, f2_scale=1.0):
        super().__init__("zdt6", n_variables, f2_scale)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        cdef double g = 1 + 9 * sqrt(sqrt(self.mean_of_rest(x)))
        cdef double wave = sinpi(6 * x[0])
        wave *= wave
        f[0] = 1 - exp(-4 * x[0]) * wave * wave * wave
        f[1] = self.f2_scale * (g - f[0] * f[0] / g)
        return 0

    def _front(self, n_points):
        angle = np.arctan(9 * np.pi)  # 6πx₁ where the derivative of f₁ first vanishes
        least = 1 - np.exp(-4 * angle / (6 * np.pi)) * np.sin(angle) ** 6
        return fronts.curve(lambda f1: 1 - f1**2, n_points, least)
