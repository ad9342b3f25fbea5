"""The ε-constrained method (Takahama and Sakai, 2006)."""

from libc.stdint cimport int64_t

from paretoloom.components.core.slots cimport Constraints
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.elementary cimport power

import numpy as np

from paretoloom.components import checks


cdef class FallingEpsilon(Constraints):
    """Violations up to ε count as none, and ε falls to 0 as the budget is spent.

    ε starts at the `quantile` of the first population's violations, among its infeasible members.
    At the share t of the budget it is that value times (1 - t / `until`) ** `exponent`. It changes
    once per generation.
    """

    cdef double quantile
    cdef double until
    cdef double exponent
    cdef double first
    cdef double current
    cdef int64_t due

    def __init__(self, quantile=0.5, until=0.6, exponent=5.0):
        self.quantile = checks.probability("quantile", quantile)
        self.until = checks.probability("until", until)
        self.exponent = checks.number("exponent", exponent, 0, 100)

    def start(self, State state not None):
        f, violation = state.pool.read_f(0, state.size)
        ordinary = (f * state.problem.signs < np.asarray(state.fences)).all(axis=1)
        violation = violation[ordinary & (violation > 0)]
        self.first = np.quantile(violation, self.quantile, method="lower") if len(violation) else 0

    cdef double tolerance(self, State state) except -1 nogil:
        cdef double end = self.until * state.budget
        if state.evaluations >= end:
            return 0
        if state.evaluations >= self.due:
            self.due = state.evaluations + state.population
            self.current = self.first * power(1 - state.evaluations / end, self.exponent)
        return self.current
