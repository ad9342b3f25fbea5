"""F1 to F14, whose Pareto sets are prescribed curves and surfaces (Li, 2007, appendix B).

The first m - 1 variables give a point on the front, and with it the best value of every other
variable. Each of those adds its deviation to one objective. Variables count from j = 1.
"""

from libc.math cimport sqrt

from paretoloom.components.kernels.elementary cimport cospi, exp, log, sincospi, sinpi
from paretoloom.components.problems.real cimport RealProblem

import numpy as np

from paretoloom.components import checks
from paretoloom.components.kernels.elementary import tabulate
from paretoloom.components.limits import MAX_VARIABLES
from paretoloom.components.problems import fronts
from paretoloom.components.problems.real import benchmark_conventions


cdef class _Prescribed(RealProblem):
    """By default F2. Tables and `best` go by variable, from 0."""

    cdef int first  # the first variable that has a best value
    cdef int[::1] objective  # to which a variable adds
    cdef double[::1] weight  # 2 / the number of variables that add to the same
    cdef double[::1] sines  # of jπ / n
    cdef double[::1] cosines

    def __init__(self, name, n_variables, *, m=2, low=-1.0, high=1.0, generations=500):
        n = checks.integer("n_variables", n_variables, 2 * m - 1, MAX_VARIABLES)
        self.first = m - 1
        super().__init__(
            name, [0.0] * (m - 1) + [low] * (n - m + 1), [1.0] * (m - 1) + [high] * (n - m + 1), m,
            benchmark_conventions(300 if m == 2 else 595, generations),
        )
        j = np.arange(1, n + 1)
        objective = self._objective_of(j)
        self.objective = objective.astype(np.intc)
        self.weight = 2 / np.bincount(objective[m - 1:])[objective]
        self.sines, self.cosines = tabulate("sinpi", j / n), tabulate("cospi", j / n)

    def _objective_of(self, j):
        return j % 2

    def _front(self, n_points):
        return fronts.curve(lambda f1: 1 - np.sqrt(f1), n_points)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        cdef int i
        self.place(x, f)
        self.best_values(x, scratch)
        for i in range(self.first, self.n):
            scratch[i] = x[i] - scratch[i]
        self.add_deviations(scratch, f)
        return 0

    cdef void place(self, const double* x, double* f) noexcept nogil:
        f[0], f[1] = x[0], 1 - sqrt(x[0])

    cdef void best_values(self, const double* x, double* best) noexcept nogil:
        self.wave(6 * x[0], 1, 0, 1, best)

    cdef void add_deviations(self, double* y, double* f) noexcept nogil:
        cdef int i
        for i in range(self.first, self.n):
            f[self.objective[i]] += self.weight[i] * y[i] * y[i]

    cdef inline void wave(
        self, double phase, double height, int start, int step, double* best
    ) noexcept nogil:
        """height · sin(phase π + jπ / n) at every `step`-th variable, by the addition theorem."""
        cdef int i = start
        cdef double sine, cosine
        sincospi(phase, &sine, &cosine)
        while i < self.n:
            best[i] = height * (sine * self.cosines[i] + cosine * self.sines[i])
            i += step

    cdef inline void add_ripples(self, double* y, double* f) noexcept nogil:
        cdef int i
        for i in range(1, self.n):
            y[i] = 4 * y[i] * y[i] + (1 - cospi(8 * y[i]))
        for i in range(1, self.n):
            f[self.objective[i]] += self.weight[i] * y[i]


cdef class _Powers(_Prescribed):
    """The best values are powers of x₁, with exponents from ½ to 2."""

    def __init__(self, name, n_variables, generations=500):
        super().__init__(name, n_variables, low=0.0, generations=generations)

    cdef void best_values(self, const double* x, double* best) noexcept nogil:
        cdef int i
        cdef double logarithm = log(x[0]), step = 1.5 / (self.n - 2)
        for i in range(1, self.n):
            best[i] = exp((0.5 + step * (i - 1)) * logarithm)


cdef class _Surface(_Prescribed):
    """Three objectives on the unit sphere."""

    def __init__(self, name, n_variables, generations=500):
        super().__init__(name, n_variables, m=3, low=-2.0, high=2.0, generations=generations)

    def _objective_of(self, j):
        return (j - 1) % 3

    def _front(self, n_points):
        return fronts.sphere(n_points, 3)

    cdef void place(self, const double* x, double* f) noexcept nogil:
        cdef double radius
        sincospi(0.5 * x[0], &f[2], &radius)
        sincospi(0.5 * x[1], &f[1], &f[0])
        f[0] *= radius
        f[1] *= radius


cdef class F1(_Powers):
    """Two objectives, with a gently bent Pareto set.

    This is problem F1 of Li (2007), appendix B.

    Parameters
    ----------
    n_variables : int
        The number of variables.

    Examples
    --------
    On the command line, this is ``problem=f1``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.prescribed import F1
    >>> problem = F1(n_variables=8)
    >>> result = loom.optimize(problem, population=100, evaluations=500)
    """

    def __init__(self, n_variables=30):
        super().__init__("f1", n_variables, generations=250)


cdef class F2(_Prescribed):
    """Two objectives, with a Pareto set of sine waves.

    This is problem F2 of Li (2007), appendix B.

    Parameters
    ----------
    n_variables : int
        The number of variables.

    Examples
    --------
    On the command line, this is ``problem=f2``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.prescribed import F2
    >>> problem = F2(n_variables=8)
    >>> result = loom.optimize(problem, population=100, evaluations=500)
    """

    def __init__(self, n_variables=30):
        super().__init__("f2", n_variables)


cdef class F3(_Prescribed):
    """Two objectives, with a Pareto set that is a widening spiral.

    This is problem F3 of Li (2007), appendix B.

    Parameters
    ----------
    n_variables : int
        The number of variables.

    Examples
    --------
    On the command line, this is ``problem=f3``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.prescribed import F3
    >>> problem = F3(n_variables=8)
    >>> result = loom.optimize(problem, population=100, evaluations=500)
    """

    def __init__(self, n_variables=30):
        super().__init__("f3", n_variables)

    cdef void best_values(self, const double* x, double* best) noexcept nogil:
        self.wave(6 * x[0] + 0.5, 0.8 * x[0], 1, 2, best)
        self.wave(6 * x[0], 0.8 * x[0], 2, 2, best)


cdef class F4(_Prescribed):
    """Two objectives, with a Pareto set that is a spiral of two frequencies.

    This is problem F4 of Li (2007), appendix B.

    Parameters
    ----------
    n_variables : int
        The number of variables.

    Examples
    --------
    On the command line, this is ``problem=f4``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.prescribed import F4
    >>> problem = F4(n_variables=8)
    >>> result = loom.optimize(problem, population=100, evaluations=500)
    """

    def __init__(self, n_variables=30):
        super().__init__("f4", n_variables)

    cdef void best_values(self, const double* x, double* best) noexcept nogil:
        cdef int i
        for i in range(1, self.n, 2):
            best[i] = 0.8 * x[0] * cospi(2 * x[0] + (i + 1) / (3.0 * self.n))
        self.wave(6 * x[0], 0.8 * x[0], 2, 2, best)


cdef class F5(_Prescribed):
    """Two objectives, with a Pareto set that is a spiral on a sphere.

    This is problem F5 of Li (2007), appendix B.

    Parameters
    ----------
    n_variables : int
        The number of variables.

    Examples
    --------
    On the command line, this is ``problem=f5``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.prescribed import F5
    >>> problem = F5(n_variables=8)
    >>> result = loom.optimize(problem, population=100, evaluations=500)
    """

    def __init__(self, n_variables=30):
        super().__init__("f5", n_variables)

    def _objective_of(self, j):
        return np.where(j % 3, j % 3 - 1, j % 6 == 0)

    cdef void best_values(self, const double* x, double* best) noexcept nogil:
        cdef int i
        cdef double sine, cosine
        sincospi(x[0], &sine, &cosine)
        self.wave(6 * x[0] + 0.5, 0.8 * sine, 3, 3, best)
        self.wave(6 * x[0], 0.8 * sine, 1, 3, best)
        for i in range(2, self.n, 3):
            best[i] = 0.8 * cosine


cdef class F6(_Prescribed):
    """Two objectives, with a Pareto set that is a spiral of oscillating radius.

    This is problem F6 of Li (2007), appendix B.

    Parameters
    ----------
    n_variables : int
        The number of variables.

    Examples
    --------
    On the command line, this is ``problem=f6``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.prescribed import F6
    >>> problem = F6(n_variables=8)
    >>> result = loom.optimize(problem, population=100, evaluations=500)
    """

    def __init__(self, n_variables=30):
        super().__init__("f6", n_variables)

    cdef void best_values(self, const double* x, double* best) noexcept nogil:
        cdef int i
        cdef double square
        self.wave(6 * x[0] + 0.5, 1, 1, 2, best)
        self.wave(6 * x[0], 1, 2, 2, best)
        for i in range(1, self.n):
            square = best[i] * best[i]  # cos 4θ = 1 - 8 sin²θ cos²θ
            best[i] *= 0.3 * x[0] * (x[0] * (1 - 8 * square * (1 - square)) + 2)


cdef class F7(_Prescribed):
    """Two objectives, with the Pareto set of F2 and unequally weighted variables.

    This is problem F7 of Li (2007), appendix B. The deviation of variable j is weighted by √j.

    Parameters
    ----------
    n_variables : int
        The number of variables.

    Examples
    --------
    On the command line, this is ``problem=f7``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.prescribed import F7
    >>> problem = F7(n_variables=8)
    >>> result = loom.optimize(problem, population=100, evaluations=500)
    """

    def __init__(self, n_variables=30):
        super().__init__("f7", n_variables)
        self.weight = np.sqrt(np.arange(1, self.n + 1)) * self.weight


cdef class F8(_Surface):
    """Three objectives, with a gently bent Pareto set.

    This is problem F8 of Li (2007), appendix B.

    Parameters
    ----------
    n_variables : int
        The number of variables.

    Examples
    --------
    On the command line, this is ``problem=f8``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.prescribed import F8
    >>> problem = F8(n_variables=8)
    >>> result = loom.optimize(problem, population=100, evaluations=500)
    """

    def __init__(self, n_variables=10):
        super().__init__("f8", n_variables, generations=250)

    cdef void best_values(self, const double* x, double* best) noexcept nogil:
        cdef int i
        cdef double step = (x[0] * x[0] - x[1]) / self.n
        for i in range(2, self.n):
            best[i] = x[1] + (i + 1) * step


cdef class F9(_Surface):
    """Three objectives, with a wavy Pareto set.

    This is problem F9 of Li (2007), appendix B.

    Parameters
    ----------
    n_variables : int
        The number of variables.

    Examples
    --------
    On the command line, this is ``problem=f9``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.prescribed import F9
    >>> problem = F9(n_variables=8)
    >>> result = loom.optimize(problem, population=100, evaluations=500)
    """

    def __init__(self, n_variables=10):
        super().__init__("f9", n_variables)

    cdef void best_values(self, const double* x, double* best) noexcept nogil:
        self.wave(2 * x[0], 2 * x[1], 2, 1, best)


cdef class F10(_Powers):
    """Two objectives, with the Pareto set of F1 behind many local fronts.

    This is problem F10 of Li (2007), appendix B.

    Parameters
    ----------
    n_variables : int
        The number of variables.

    Examples
    --------
    On the command line, this is ``problem=f10``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.prescribed import F10
    >>> problem = F10(n_variables=8)
    >>> result = loom.optimize(problem, population=100, evaluations=500)
    """

    def __init__(self, n_variables=10):
        super().__init__("f10", n_variables)

    cdef void add_deviations(self, double* y, double* f) noexcept nogil:
        self.add_ripples(y, f)


cdef class F11(_Prescribed):
    """Two objectives, with the Pareto set of F2 behind many local fronts.

    This is problem F11 of Li (2007), appendix B.

    Parameters
    ----------
    n_variables : int
        The number of variables.

    Examples
    --------
    On the command line, this is ``problem=f11``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.prescribed import F11
    >>> problem = F11(n_variables=8)
    >>> result = loom.optimize(problem, population=100, evaluations=500)
    """

    def __init__(self, n_variables=10):
        super().__init__("f11", n_variables)

    cdef void add_deviations(self, double* y, double* f) noexcept nogil:
        self.add_ripples(y, f)


cdef class F12(_Powers):
    """Two objectives, with the Pareto set of F1 behind local fronts that link the variables.

    This is problem F12 of Li (2007), appendix B.

    Parameters
    ----------
    n_variables : int
        The number of variables.

    Examples
    --------
    On the command line, this is ``problem=f12``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.prescribed import F12
    >>> problem = F12(n_variables=8)
    >>> result = loom.optimize(problem, population=100, evaluations=500)
    """

    def __init__(self, n_variables=10):
        super().__init__("f12", n_variables)

    cdef void add_deviations(self, double* y, double* f) noexcept nogil:
        cdef int i, k
        cdef double squares, product
        for k in range(2):
            squares, product = 0, 1
            for i in range(1 + k, self.n, 2):
                squares += y[i] * y[i]
                product *= cospi(40 * y[i] / sqrt(i + 1))
            f[k] += self.weight[1 + k] * (4 * squares + 2 * (1 - product))


cdef class F13(_Prescribed):
    """Two objectives, with the Pareto set of F2 and a concave front.

    This is problem F13 of Li (2007), appendix B.

    Parameters
    ----------
    n_variables : int
        The number of variables.

    Examples
    --------
    On the command line, this is ``problem=f13``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.prescribed import F13
    >>> problem = F13(n_variables=8)
    >>> result = loom.optimize(problem, population=100, evaluations=500)
    """

    def __init__(self, n_variables=30):
        super().__init__("f13", n_variables)

    cdef void place(self, const double* x, double* f) noexcept nogil:
        f[0], f[1] = x[0], 1 - x[0] * x[0]

    def _front(self, n_points):
        return fronts.curve(lambda f1: 1 - f1**2, n_points)


cdef class F14(_Prescribed):
    """Two objectives, with the Pareto set of F2 and a front in pieces.

    This is problem F14 of Li (2007), appendix B.

    Parameters
    ----------
    n_variables : int
        The number of variables.

    Examples
    --------
    On the command line, this is ``problem=f14``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.prescribed import F14
    >>> problem = F14(n_variables=8)
    >>> result = loom.optimize(problem, population=100, evaluations=500)
    """

    def __init__(self, n_variables=30):
        super().__init__("f14", n_variables)

    cdef void place(self, const double* x, double* f) noexcept nogil:
        f[0], f[1] = x[0], 1 - sqrt(x[0]) - x[0] * sinpi(10 * x[0] * x[0])

    def _front(self, n_points):
        return fronts.broken_curve(
            lambda f1: 1 - np.sqrt(f1) - f1 * np.sin(10 * np.pi * f1**2), n_points
        )
