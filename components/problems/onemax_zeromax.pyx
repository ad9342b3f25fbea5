from libc.stdint cimport uint64_t

from paretoloom.components.core.base_problem cimport BaseProblem
from paretoloom.components.core.solutions cimport Solutions
from paretoloom.components.core.space cimport Space
from paretoloom.components.kernels.bits cimport hamming

import numpy as np

from paretoloom.components import checks
from paretoloom.components.core.conventions import Conventions
from paretoloom.components.limits import MAX_VARIABLES


cdef class OnemaxZeromax(BaseProblem):
    """Maximise both the ones and the zeros of a bit string (Pelikan et al., 2005).

    Every string is optimal, so the problem tests diversity alone.

    Parameters
    ----------
    n_variables : int
        The number of bits.

    Examples
    --------
    On the command line, this is ``problem=onemax_zeromax``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.onemax_zeromax import OnemaxZeromax
    >>> problem = OnemaxZeromax(n_variables=50)
    >>> result = loom.optimize(problem, evaluations=500)
    """

    cdef const uint64_t[::1] zeros

    def __init__(self, n_variables=500):
        n = checks.integer("n_variables", n_variables, 1, MAX_VARIABLES)
        super().__init__(
            "onemax_zeromax", Space("binary", n), ["max", "max"],
            objective_names=["ones", "zeros"],
            conventions=Conventions(
                population=200, evaluations=400_000, normalise=False, ties="by_position",
                detect_penalties=False,
            ),
        )
        self.zeros = np.zeros(self.space.words, np.uint64)

    def reference_front(self, n_points=None):
        ones = np.arange(self.space.n + 1.0)
        if n_points is not None:
            count = min(checks.integer("n_points", n_points, 1), len(ones))
            ones = np.rint(np.linspace(0, self.space.n, count))
        return np.column_stack([ones, self.space.n - ones])

    def instance_data(self):
        return (np.array([self.space.n]),)

    cdef int evaluate_rows(
        self, Solutions pool, int first, int count, void* scratch
    ) except -1 nogil:
        cdef int row, ones
        for row in range(first, first + count):
            ones = hamming(pool.genome(row), &self.zeros[0], self.space.words)
            pool.f_of(row)[0] = -ones
            pool.f_of(row)[1] = ones - self.space.n
        return 0
