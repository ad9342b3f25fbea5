"""Operators that draw on the differences between members cannot leave a population of copies."""

from libc.stdint cimport int64_t

from paretoloom.components.core.slots cimport Mutation
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.random cimport uniform

import numpy as np

from paretoloom.components.variation.mutation.polynomial import PolynomialMutation

cdef double LATER_SHARE = 0.25
_SAME = 1e-6  # values within this share of their range count as one
_CLOSE = 1e-2  # rows within this share of every range are too close for their differences to help


cdef class Scatter(Mutation):
    """Spreads a population's worth of children widely, and later moves a share of them a little.

    The second part is needed because the copies may beat all that was spread.
    """

    cdef Mutation wide
    cdef Mutation slight
    cdef int64_t wide_until

    @staticmethod
    def if_needed(State state not None):
        """A `Scatter` that is ready for use if most first members are alike; otherwise None."""
        if not state.default(None, "scatter") or not _alike(state):
            return None
        scatter = Scatter()
        scatter.bind(state)
        return scatter

    def bind(self, State state not None):
        self.wide, self.slight = PolynomialMutation(1.0, 0.0), PolynomialMutation(None, 5.0)
        self.wide.bind(state)
        self.slight.bind(state)
        self.wide_until = state.evaluations + state.population

    cdef int mutate(self, State state, int row) except -1 nogil:
        if state.evaluations < self.wide_until:
            return self.wide.mutate(state, row)
        return self.slight.mutate(state, row) if uniform(&state.rng) < LATER_SHARE else 0


cdef bint _alike(State state) except -1:
    """Whether all members are close, half are copies, or a free real variable is constant."""
    lower, upper = state.space.gene_bounds
    spans, whole = upper - lower, state.space.discrete
    x = state.space.to_genes(state.pool.read_x(0, state.size))
    if len(x) > 1 and spans.any() and (np.ptp(x, axis=0) <= _CLOSE * spans).all():
        return True
    steps = np.where(whole | (spans == 0), 1, _SAME * spans)
    x = np.rint((x - x[0]) / steps) + 0.0
    real = ~whole & (spans > 0)
    if real.any() and len(x) > 1 and not x[:, real].any(axis=0).all():
        return True
    # A small space holds few different solutions anyway.
    possible = len(x) if real.any() else min(len(x), np.prod(np.sort(spans)[::-1][:16] + 1))
    return 2 * len({row.tobytes() for row in x}) <= possible
