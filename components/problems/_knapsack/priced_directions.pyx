"""Search directions for a knapsack, each with the prices that its linear relaxation gives."""

cimport cython
from libc.math cimport INFINITY

from paretoloom.components.kernels.dominance cimport squared_distance
from paretoloom.components.problems.knapsack cimport Knapsack

from functools import lru_cache
from threading import Lock

import numpy as np

from paretoloom.components.kernels.neighbours import nearest_neighbours
from paretoloom.components.kernels.simplex import spread_weights
from paretoloom.components.problems._knapsack.relaxation import Relaxation, fits_alone

_LEAST_SHARE = 1e-3  # so that every objective breaks ties
_SOLVED_ENTRIES = 1_000_000  # of all programmes together; larger instances get fewer

_making = Lock()


@cython.final
cdef class PricedDirections:
    """An item is worth packing in a direction if its weighted profit exceeds its price.

    Good solutions differ from that rule only in items for which the two nearly cancel. Prices
    are solved for some directions and interpolated between them; any prices give a valid bound.
    """

    def __cinit__(self, Knapsack knapsack not None):
        cdef int direction, item, i
        relaxation = Relaxation(knapsack)
        self.n, self.m = knapsack.space.n, knapsack.n_objectives
        self.profits, self.loads = knapsack.profits, knapsack.weights
        spans = relaxation.spans()
        affordable = max(_SOLVED_ENTRIES // (self.n * knapsack.n_constraints), self.m + 1)
        shares = spread_weights(min({1: 1, 2: 33}.get(self.m, 66), affordable), self.m)
        shares = (shares + _LEAST_SHARE) / (1 + self.m * _LEAST_SHARE)
        prices = np.array([relaxation.best(share / spans)[1] for share in shares])
        shares, prices = _interpolated(shares, prices)
        self.shares, self.weights, self.prices = shares, shares / spans, prices

        cdef const double[::1] capacities = knapsack.capacities
        cdef double[::1] gains = np.zeros(self.n), costs = np.zeros(self.n)
        cdef const unsigned char[::1] fits = fits_alone(knapsack).astype(np.uint8)
        self.bounds = np.zeros(len(shares))
        for direction in range(len(shares)):
            self.appraise(direction, &gains[0], &costs[0])
            for i in range(knapsack.n_constraints):
                self.bounds[direction] += self.prices[direction, i] * capacities[i]
            for item in range(self.n):
                if fits[item] and gains[item] > costs[item]:
                    self.bounds[direction] += gains[item] - costs[item]

    cdef int nearest(self, const double* shares) noexcept nogil:
        cdef int direction, best = 0
        cdef double distance, least = INFINITY
        for direction in range(self.shares.shape[0]):
            distance = squared_distance(&self.shares[direction, 0], shares, self.m)
            if distance < least:
                best, least = direction, distance
        return best

    cdef int tightest(self, const double* f) noexcept nogil:
        cdef int direction, k, best = 0
        cdef double gap, least = INFINITY
        for direction in range(self.weights.shape[0]):
            gap = self.bounds[direction]
            for k in range(self.m):
                gap += self.weights[direction, k] * f[k]
            if gap < least:
                best, least = direction, gap
        return best

    cdef void appraise(self, int direction, double* gains, double* costs) noexcept nogil:
        _combine(&self.profits[0, 0], &self.weights[direction, 0], self.m, self.n, gains)
        _combine(&self.loads[0, 0], &self.prices[direction, 0], self.loads.shape[0], self.n, costs)


cdef void _combine(
    const double* rows, const double* factors, int n_rows, int n, double* out
) noexcept nogil:
    cdef Py_ssize_t k, item
    cdef double factor
    for item in range(n):
        out[item] = 0
    for k in range(n_rows):
        factor = factors[k]
        if factor != 0:
            for item in range(n):
                out[item] += factor * rows[k * n + item]


def _interpolated(shares, prices):
    """Add directions on the way from each one to its nearest others."""
    count, m = shares.shape
    others = nearest_neighbours(shares, min(count, 3 if m == 2 else 7))[:, 1:]
    steps = [0.125, 0.25, 0.375, 0.5] if m == 2 else [1 / 3]
    table = np.hstack([shares, prices])
    between = [(1 - step) * table + step * table[other] for other in others.T for step in steps]
    table = np.vstack([table, *between])
    return np.ascontiguousarray(table[:, :m]), np.ascontiguousarray(table[:, m:])


_remembered = lru_cache(maxsize=2)(PricedDirections)


cdef PricedDirections directions_of(Knapsack knapsack):
    """Components and runs share the table, which takes up to a few seconds to make."""
    with _making:
        return _remembered(knapsack)
