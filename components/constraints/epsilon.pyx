"""Tolerances that fall to 0 as the budget is spent."""

from libc.math cimport INFINITY
from libc.stdint cimport int64_t

from paretoloom.components.core.slots cimport Constraints
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.elementary cimport power
from paretoloom.components.kernels.sorting cimport kth_smallest

import numpy as np

from paretoloom.components import checks
from paretoloom.components.errors import ParameterError

# A population has stalled if the outer quartiles of the objectives have gained less than STALL_GAIN
# of the distance between them. It gets some generations for that, or a share of a larger budget.
cdef int STALL_GENERATIONS = 10
cdef double STALL_SHARE = 0.05
cdef double STALL_GAIN = 0.05


cdef class FallingEpsilon(Constraints):
    """Violations up to ε count as none, and ε falls to 0 (Takahama and Sakai, 2006).

    When the share t of the budget is spent, ε is its first value times
    ``(1 - t / until) ** exponent``. It changes once per generation.

    Parameters
    ----------
    quantile : float
        The first value of ε is this quantile of the violations in the first population. Only
        infeasible members count.
    until : float
        The share of the budget at which ε reaches 0.
    exponent : float
        The larger it is, the faster ε falls at first.

    Examples
    --------
    On the command line, this is ``constraints=epsilon``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.constraints import FallingEpsilon
    >>> constraints = FallingEpsilon(until=0.5)
    >>> result = loom.optimize("osy", constraints=constraints, evaluations=500)
    """

    cdef double quantile
    cdef double until
    cdef double exponent
    cdef double first
    cdef double current
    cdef int64_t began  # the evaluations at which ε starts to fall
    cdef int64_t due

    def __init__(self, quantile=0.5, until=0.8, exponent=5.0):
        self.quantile = checks.probability("quantile", quantile)
        self.until = checks.probability("until", until)
        self.exponent = checks.number("exponent", exponent, 0, 100)

    def start(self, State state not None):
        f, violation = state.pool.read_f(0, state.size)
        ordinary = (f < np.asarray(state.fences)).all(axis=1)
        violation = violation[ordinary & (violation > 0)]
        self.first = np.quantile(violation, self.quantile, method="lower") if len(violation) else 0

    cdef double tolerance(self, State state) except -1 nogil:
        cdef double end = self.until * state.budget
        if state.evaluations >= end:
            return 0
        if state.evaluations >= self.due:
            self.due = state.evaluations + state.population
            self.current = self.first * power(
                (end - state.evaluations) / (end - self.began), self.exponent
            )
        return self.current


cdef class PushAndPull(FallingEpsilon):
    """Ignores the constraints at first, and then lets ε fall to 0 (Fan et al., 2019).

    The first phase, the push, crosses infeasible regions. It ends once a quarter of the population
    is infeasible, and the population has stalled or the share `push` of the budget is spent. Then ε
    starts at the largest violation in the population, or at the median violation of the first
    population if that is larger.

    Parameters
    ----------
    push : float
        The share of the budget after which the push may end although the population still advances.
    until : float
        The share of the budget at which ε reaches 0.
    exponent : float
        The larger it is, the faster ε falls at first.

    Examples
    --------
    On the command line, this is ``constraints=push_and_pull``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.constraints import PushAndPull
    >>> constraints = PushAndPull(push=0.3)
    >>> result = loom.optimize("bnh", constraints=constraints, evaluations=500)
    """

    cdef double push
    cdef bint pulling
    cdef double[::1] levels  # by objective, the mean of the outer quartiles at the last look
    cdef double[::1] values

    def __init__(self, push=0.5, until=1.0, exponent=8.0):
        FallingEpsilon.__init__(self, 0.5, until, exponent)
        self.push = checks.probability("push", push)
        if self.push > self.until:
            raise ParameterError("push", f"must be at most until, which is {until}; got {push}")

    def bind(self, State state not None):
        self.levels = np.full(state.m, np.inf)
        self.values = np.zeros(state.merged_capacity)

    cdef double tolerance(self, State state) except -1 nogil:
        if state.evaluations >= self.until * state.budget:
            return 0
        if not self.pulling and state.evaluations >= self.due:
            self.review_push(state)
        return FallingEpsilon.tolerance(self, state) if self.pulling else INFINITY

    cdef void review_push(self, State state) noexcept nogil:
        cdef int row, infeasible = 0
        cdef double largest = 0
        cdef bint over = self.has_stalled(state) or state.evaluations >= self.push * state.budget
        for row in range(state.size):
            infeasible += state.pool.annex[row].waived > 0
            largest = max(largest, state.pool.annex[row].waived)
        if over and 4 * infeasible >= state.size:
            self.pulling, self.began = True, state.evaluations
            self.first = max(self.first, largest)
        else:
            self.due = state.evaluations + <int64_t>max(
                STALL_GENERATIONS * state.population, STALL_SHARE * state.budget
            )

    cdef bint has_stalled(self, State state) noexcept nogil:
        cdef int row, k, count
        cdef double lower, upper, level, gain = 0
        for k in range(state.m):
            count = 0
            for row in range(state.size):
                self.values[count] = state.pool.f_of(row)[k]
                count += state.pool.violation[row] == 0
            if count == 0:
                return False
            lower = kth_smallest(&self.values[0], count, count // 4)
            upper = kth_smallest(&self.values[0], count, 3 * count // 4)
            level = lower / 2 + upper / 2
            if level != self.levels[k]:
                gain += (self.levels[k] - level) / max(upper - lower, 1e-300)
            self.levels[k] = level
        return gain < STALL_GAIN * state.m
