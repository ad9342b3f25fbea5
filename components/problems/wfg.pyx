"""The nine problems of Huband, Hingston, Barone and While (2006).

Variable i lies in [0, 2i]. Scaled to [0, 1], the first k variables are transformed and reduced to
m - 1 positions on the front, and the others to the distance from it.
"""

from libc.math cimport fabs
from libc.stdint cimport uint64_t

from paretoloom.components.kernels.elementary cimport cospi, sincospi, sinpi
from paretoloom.components.kernels.reals cimport clamp, total
from paretoloom.components.kernels.sorting cimport argsort, sort_scratch
from paretoloom.components.problems.real cimport RealProblem

import numpy as np

from paretoloom.components import checks
from paretoloom.components.errors import ParameterError
from paretoloom.components.kernels.simplex import spread_weights
from paretoloom.components.limits import MAX_OBJECTIVES, MAX_VARIABLES
from paretoloom.components.problems import fronts
from paretoloom.components.problems.real import benchmark_conventions


cdef extern from "paretoloom/components/problems/wfg.h" nogil:
    int raise_each "loom_wfg_raise"(double* y, const double* exponents, int n)
    int shift_multimodal "loom_wfg_multimodal"(double* y, int n, double hills)

cdef double OPTIMUM = 0.35


cdef inline void shift_linear(double* y, int n) noexcept nogil:
    cdef int i
    for i in range(n):
        y[i] = fabs(y[i] - OPTIMUM) / (1 - OPTIMUM if y[i] > OPTIMUM else OPTIMUM)


cdef inline void shift_deceptive(double* y, int n) noexcept nogil:
    """A well of radius 0.001 around the optimum, from whose rim the value falls to 0.05."""
    cdef int i
    cdef double gap, slope
    for i in range(n):
        gap = fabs(y[i] - OPTIMUM)
        slope = 0.95 / ((1 - OPTIMUM if y[i] > OPTIMUM else OPTIMUM) - 0.001)
        y[i] = min(gap / 0.001, 1 - (gap - 0.001) * slope)


cdef inline double bias_exponent(double mean) noexcept nogil:
    """b_param: from 0.02 through 1 to 50 as the mean of other variables goes from 0 to 1."""
    return 0.02 + 1.96 * mean if mean <= 0.5 else 98 * mean - 48


cdef inline void bias_by_later(double* y, int count, int n, double* exponents) noexcept nogil:
    cdef int i
    cdef double later = total(y + count, n - count)
    for i in range(count - 1, -1, -1):
        exponents[i] = bias_exponent(later / (n - 1 - i))
        later += y[i]
    raise_each(y, exponents, count)


cdef inline double entangle(const double* y, int n, double* spare) noexcept nogil:
    """r_nonsep of degree n. Sorting gives the sum of all differences in O(n log n)."""
    cdef int i
    cdef int* order = <int*>spare
    cdef double result = 0, half = (n + 1) // 2
    argsort(y, n, order, <uint64_t*>(spare + n))
    for i in range(n):
        result += (4 * i - 2 * n + 3) * y[order[i]]
    return result / (half * (1 + 2 * n - 2 * half))


cdef class _WFG(RealProblem):
    cdef int k  # position variables
    cdef int group  # of them, for each position

    paired = False  # whether distance variables come in pairs

    def __init__(self, n_objectives=3, n_variables=None, n_positions=None):
        m = checks.integer("n_objectives", n_objectives, 2, MAX_OBJECTIVES)
        k = max(4, 2 * (m - 1)) if n_positions is None else n_positions
        k = checks.integer("n_positions", k, m - 1, MAX_VARIABLES - 20)
        if k % (m - 1):
            raise ParameterError(
                "n_positions", f"must be a multiple of n_objectives - 1 = {m - 1}; got {k}"
            )
        n = k + 20 if n_variables is None else n_variables
        n = checks.integer("n_variables", n, 1, MAX_VARIABLES)
        if n <= k or (self.paired and (n - k) % 2):
            raise ParameterError(
                "n_variables",
                f"must exceed n_positions = {k}{' by an even number' * self.paired}; got {n}",
            )
        name = next(c.__name__ for c in type(self).__mro__ if c.__module__ == __name__).lower()
        super().__init__(
            name, np.zeros(n), 2.0 * np.arange(1, n + 1), m,
            benchmark_conventions(100 if m == 2 else 300),
        )
        self.k, self.group = k, k // (m - 1)
        self.scratch_words = m + 2 * n + sort_scratch(n)

    def instance_data(self):
        return ([self.k],)

    def reference_front(self, n_points=None):
        return super().reference_front(n_points) * np.arange(2, 2 * self.n_objectives + 1, 2)

    def _front(self, n_points):
        return fronts.sphere(n_points, self.n_objectives)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        cdef int i, m = self.n_objectives
        cdef double* t = scratch
        cdef double* y = scratch + m
        for i in range(self.n):
            y[i] = x[i] / (2 * i + 2)
        self.transform(y, t, y + self.n)
        for i in range(m):
            t[i] = clamp(t[i], 0, 1)
        self.shape(t, f)
        for i in range(m):
            f[i] = t[m - 1] + (2 * i + 2) * f[i]
        return 0

    cdef void transform(self, double* y, double* t, double* spare) noexcept nogil:
        """From the scaled variables y, which it may change, to the positions and the distance t."""

    cdef void shape(self, double* t, double* h) noexcept nogil:
        """The concave shape."""
        cdef int i, last = self.n_objectives - 1
        cdef double sine, cosine, size = 1
        for i in range(last):
            sincospi(0.5 * t[i], &sine, &cosine)
            h[last - i] = size * cosine
            size *= sine
        h[0] = size

    cdef void convex(self, const double* t, double* h) noexcept nogil:
        cdef int i, last = self.n_objectives - 1
        cdef double sine, cosine, size = 1
        for i in range(last):
            sincospi(0.5 * t[i], &sine, &cosine)
            h[last - i] = size * (1 - sine)
            size *= 1 - cosine
        h[0] = size

    cdef void average(self, const double* y, int n, double* t) noexcept nogil:
        cdef int i, last = self.n_objectives - 1
        for i in range(last):
            t[i] = total(y + i * self.group, self.group) / self.group
        t[last] = total(y + self.k, n - self.k) / (n - self.k)

    cdef void entangle_groups(self, const double* y, double* t, double* spare) noexcept nogil:
        cdef int i, last = self.n_objectives - 1
        for i in range(last):
            t[i] = entangle(y + i * self.group, self.group, spare)
        t[last] = entangle(y + self.k, self.n - self.k, spare)

    cdef void average_pairs(self, double* y, double* t) noexcept nogil:
        cdef int i, pairs = (self.n - self.k) // 2
        cdef double* rest = y + self.k
        cdef double a, b
        shift_linear(rest, 2 * pairs)
        for i in range(pairs):
            a, b = rest[2 * i], rest[2 * i + 1]
            rest[i] = (a + b + 2 * fabs(a - b)) / 3
        self.average(y, self.k + pairs, t)


def _convex_front(height, n_points, m):
    """The convex shape whose last objective is `height` of the first position.

    Points lie on the rays of the simplex lattice, drawn together where the front has gaps.
    """
    rays = spread_weights(n_points, m)
    size = rays[:, 0]
    for weight in rays[:, 1 : m - 1].T:
        size = size + weight + np.sqrt(2 * size * weight)  # the circle through both
    steps = 2**18
    x = fronts.record_lows(height, np.linspace(0, 1, steps))
    sizes, heights = 1 - np.cos(0.5 * np.pi * x), height(x)
    shares = np.diff(sizes / (sizes + heights), prepend=0) * (np.diff(x, prepend=0) < 1e-3)
    reach = np.cumsum(shares)
    chosen = np.searchsorted(reach, reach.max() * (size / (size + rays[:, m - 1])))
    scale = sizes[chosen] / np.where(size > 0, size, 1)
    return np.column_stack([rays[:, : m - 1] * scale[:, None], heights[chosen]])


cdef class WFG1(_WFG):
    """A partly convex and partly concave front, with flat regions and a strong bias.

    This is problem 1 of Huband, Hingston, Barone and While (2006).

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_positions + 20``.
    n_positions : int, optional
        The number of variables that set the position on the front: a multiple of
        ``n_objectives - 1``. By default it is twice that, and at least 4.

    Examples
    --------
    On the command line, this is ``problem=wfg1``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.wfg import WFG1
    >>> problem = WFG1(n_objectives=2)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    cdef void transform(self, double* y, double* t, double* spare) noexcept nogil:
        cdef int i, j, first, end, last = self.n_objectives - 1
        shift_linear(y + self.k, self.n - self.k)
        for i in range(self.k, self.n):
            y[i] = 0.8 * min(y[i] / 0.75, 1) + 0.2 * max((y[i] - 0.85) / 0.15, 0)
        for i in range(self.n):
            spare[i] = 0.02
        raise_each(y, spare, self.n)
        for j in range(last + 1):
            first = j * self.group
            end = first + self.group if j < last else self.n
            for i in range(first, end):
                y[i] *= 2 * i + 2
            t[j] = total(y + first, end - first) / (<double>(end - first) * (first + end + 1))

    cdef void shape(self, double* t, double* h) noexcept nogil:
        self.convex(t, h)
        h[self.n_objectives - 1] = 1 - t[0] + sinpi(10 * t[0]) / 31.41592653589793

    def _front(self, n_points):
        return _convex_front(
            lambda x: np.maximum(1 - x + np.sin(10 * np.pi * x) / (10 * np.pi), 0),
            n_points, self.n_objectives,
        )


cdef class WFG2(_WFG):
    """A convex front in pieces, with distance variables that act in pairs.

    This is problem 2 of Huband, Hingston, Barone and While (2006). `n_variables` must exceed
    `n_positions` by an even number.

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_positions + 20``.
    n_positions : int, optional
        The number of variables that set the position on the front: a multiple of
        ``n_objectives - 1``. By default it is twice that, and at least 4.

    Examples
    --------
    On the command line, this is ``problem=wfg2``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.wfg import WFG2
    >>> problem = WFG2(n_objectives=2)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    paired = True

    cdef void transform(self, double* y, double* t, double* spare) noexcept nogil:
        self.average_pairs(y, t)

    cdef void shape(self, double* t, double* h) noexcept nogil:
        cdef double wave = cospi(5 * t[0])
        self.convex(t, h)
        h[self.n_objectives - 1] = 1 - t[0] * wave * wave

    def _front(self, n_points):
        return _convex_front(
            lambda x: 1 - x * np.cos(5 * np.pi * x) ** 2, n_points, self.n_objectives
        )


cdef class WFG3(_WFG):
    """A straight line as the front, with distance variables that act in pairs.

    This is problem 3 of Huband, Hingston, Barone and While (2006). `n_variables` must exceed
    `n_positions` by an even number. With more than two objectives, the line is only a part of the
    front.

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_positions + 20``.
    n_positions : int, optional
        The number of variables that set the position on the front: a multiple of
        ``n_objectives - 1``. By default it is twice that, and at least 4.

    Examples
    --------
    On the command line, this is ``problem=wfg3``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.wfg import WFG3
    >>> problem = WFG3(n_objectives=2)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    paired = True

    cdef void transform(self, double* y, double* t, double* spare) noexcept nogil:
        self.average_pairs(y, t)

    cdef void shape(self, double* t, double* h) noexcept nogil:
        cdef int i, last = self.n_objectives - 1
        cdef double position, size = 1
        for i in range(last):
            position = 0.5 + t[last] * (t[i] - 0.5) if i else t[0]
            h[last - i] = size * (1 - position)
            size *= position
        h[0] = size

    def _front(self, n_points):
        x, last = np.linspace(0, 1, n_points), self.n_objectives - 1
        halvings = np.minimum(np.arange(last, 0, -1), last - 1)
        return np.column_stack([np.outer(x, 0.5**halvings), 1 - x])


cdef class WFG4(_WFG):
    """A concave front behind many local fronts.

    This is problem 4 of Huband, Hingston, Barone and While (2006).

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_positions + 20``.
    n_positions : int, optional
        The number of variables that set the position on the front: a multiple of
        ``n_objectives - 1``. By default it is twice that, and at least 4.

    Examples
    --------
    On the command line, this is ``problem=wfg4``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.wfg import WFG4
    >>> problem = WFG4(n_objectives=2)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    cdef void transform(self, double* y, double* t, double* spare) noexcept nogil:
        shift_multimodal(y, self.n, 10)
        self.average(y, self.n, t)


cdef class WFG5(_WFG):
    """A concave front, with deceptive variables.

    This is problem 5 of Huband, Hingston, Barone and While (2006).

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_positions + 20``.
    n_positions : int, optional
        The number of variables that set the position on the front: a multiple of
        ``n_objectives - 1``. By default it is twice that, and at least 4.

    Examples
    --------
    On the command line, this is ``problem=wfg5``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.wfg import WFG5
    >>> problem = WFG5(n_objectives=2)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    cdef void transform(self, double* y, double* t, double* spare) noexcept nogil:
        shift_deceptive(y, self.n)
        self.average(y, self.n, t)


cdef class WFG6(_WFG):
    """A concave front, with non-separable variables.

    This is problem 6 of Huband, Hingston, Barone and While (2006).

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_positions + 20``.
    n_positions : int, optional
        The number of variables that set the position on the front: a multiple of
        ``n_objectives - 1``. By default it is twice that, and at least 4.

    Examples
    --------
    On the command line, this is ``problem=wfg6``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.wfg import WFG6
    >>> problem = WFG6(n_objectives=2)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    cdef void transform(self, double* y, double* t, double* spare) noexcept nogil:
        shift_linear(y + self.k, self.n - self.k)
        self.entangle_groups(y, t, spare)


cdef class WFG7(_WFG):
    """A concave front, where each position variable is biased by the variables after it.

    This is problem 7 of Huband, Hingston, Barone and While (2006).

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_positions + 20``.
    n_positions : int, optional
        The number of variables that set the position on the front: a multiple of
        ``n_objectives - 1``. By default it is twice that, and at least 4.

    Examples
    --------
    On the command line, this is ``problem=wfg7``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.wfg import WFG7
    >>> problem = WFG7(n_objectives=2)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    cdef void transform(self, double* y, double* t, double* spare) noexcept nogil:
        bias_by_later(y, self.k, self.n, spare)
        shift_linear(y + self.k, self.n - self.k)
        self.average(y, self.n, t)


cdef class WFG8(_WFG):
    """A concave front, where each distance variable is biased by the variables before it.

    This is problem 8 of Huband, Hingston, Barone and While (2006).

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_positions + 20``.
    n_positions : int, optional
        The number of variables that set the position on the front: a multiple of
        ``n_objectives - 1``. By default it is twice that, and at least 4.

    Examples
    --------
    On the command line, this is ``problem=wfg8``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.wfg import WFG8
    >>> problem = WFG8(n_objectives=2)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    cdef void transform(self, double* y, double* t, double* spare) noexcept nogil:
        cdef int i
        cdef double earlier = total(y, self.k)
        for i in range(self.k, self.n):
            spare[i] = bias_exponent(earlier / i)
            earlier += y[i]
        raise_each(y + self.k, spare + self.k, self.n - self.k)
        shift_linear(y + self.k, self.n - self.k)
        self.average(y, self.n, t)


cdef class WFG9(_WFG):
    """A concave front, with biased, deceptive, multimodal and non-separable variables.

    This is problem 9 of Huband, Hingston, Barone and While (2006).

    Parameters
    ----------
    n_objectives : int
        The number of objectives.
    n_variables : int, optional
        The number of variables. By default, ``n_positions + 20``.
    n_positions : int, optional
        The number of variables that set the position on the front: a multiple of
        ``n_objectives - 1``. By default it is twice that, and at least 4.

    Examples
    --------
    On the command line, this is ``problem=wfg9``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.wfg import WFG9
    >>> problem = WFG9(n_objectives=2)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    cdef void transform(self, double* y, double* t, double* spare) noexcept nogil:
        bias_by_later(y, self.n - 1, self.n, spare)
        shift_deceptive(y, self.k)
        shift_multimodal(y + self.k, self.n - self.k, 95)
        self.entangle_groups(y, t, spare)
