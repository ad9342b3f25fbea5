from libc.math cimport INFINITY

from paretoloom.components.core.slots cimport Scalarizer, Selection
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport below, uniform

import numpy as np


cdef class NeighbourhoodRoulette(Selection):
    """Picks a neighbour by roulette, as in cMOGA (Murata, Ishibuchi and Gen, 2001).

    The probability of a neighbour is in proportion to how much better it is than the worst
    neighbour, by the scalarizer and the child's weight vector. Only the neighbours with the
    smallest violation take part. It needs a scalarizer, and one solution per subproblem.

    Examples
    --------
    On the command line, this is ``selection=roulette``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.selection import NeighbourhoodRoulette
    >>> selection = NeighbourhoodRoulette()
    >>> result = loom.optimize("zdt1", "moead", selection=selection, evaluations=500)
    """

    needs = frozenset({"scalarizer", "subproblems", "cells"})

    cdef Scalarizer scalarizer
    cdef int count
    cdef int[::1] rows
    cdef double[::1] wheel  # running totals of the leads

    def bind(self, State state not None):
        self.scalarizer = state.parts.scalarizer
        self.rows = np.zeros(state.neighbours.shape[1], np.intc)
        self.wheel = np.zeros(state.neighbours.shape[1])

    cdef int begin(self, State state, Birth* birth) except -1 nogil:
        cdef int i, row
        cdef double least = INFINITY, worst = -INFINITY, total = 0
        self.scalarizer.refresh(state)
        self.count = 0
        for i in range(state.neighbours.shape[1]):
            row = state.neighbours[birth.subproblem, i]
            if state.pool.violation[row] < least:
                least, worst, self.count = state.pool.violation[row], -INFINITY, 0
            if state.pool.violation[row] == least:
                self.rows[self.count] = row
                self.wheel[self.count] = self.scalarizer.value(state.pool.f_of(row), birth.weight)
                worst = max(worst, self.wheel[self.count])
                self.count += 1
        for i in range(self.count):
            total += worst - self.wheel[i]
            self.wheel[i] = total
        return 0

    cdef int pick(self, State state, Birth* birth) except -1 nogil:
        cdef double ball, total = self.wheel[self.count - 1]
        cdef int i, passed = 0
        if not 0 < total < INFINITY:
            return self.rows[below(&state.rng, self.count)]
        ball = total * uniform(&state.rng)
        for i in range(self.count - 1):
            passed += self.wheel[i] <= ball
        return self.rows[passed]
