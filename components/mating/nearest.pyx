"""Mating restriction for algorithms without subproblems (Li, 2007, section 6.4)."""

from libc.math cimport INFINITY

from paretoloom.components.core.slots cimport Mating, Selection
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport below
from paretoloom.components.kernels.scaling cimport track_scale
from paretoloom.components.kernels.sorting cimport kth_smallest

import numpy as np

from paretoloom.components import checks


cdef class NearestMating(Mating):
    """Mates a parent with its nearest neighbours in objective space (Li, 2007, section 6.4).

    The selection picks the first parent. Each mate is a random one of its nearest neighbours, by
    Euclidean distance. Members that are as near as the last neighbour count too.

    Parameters
    ----------
    neighbours : int, optional
        The number of neighbours. By default, the problem's convention decides.
    normalise, normalize : bool, optional
        Whether each objective is divided by its range. Give one of the two spellings. By default,
        the problem's convention decides.

    Examples
    --------
    On the command line, this is ``mating=nearest``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.mating import NearestMating
    >>> mating = NearestMating(neighbours=10)
    >>> result = loom.optimize("zdt1", mating=mating, evaluations=500)
    """

    cdef object neighbours
    cdef object normalise
    cdef int wanted
    cdef bint scaled
    cdef double reach  # the squared distance of the last parent's farthest neighbour
    cdef double[::1] scale
    cdef double[::1] distances
    cdef double[::1] shuffled
    cdef int[::1] near

    def __init__(self, neighbours=None, normalise=None, normalize=None):
        if neighbours is not None:
            self.neighbours = checks.integer("neighbours", neighbours, 1)
        self.normalise = checks.normalise_flag(normalise, normalize)

    def bind(self, State state not None):
        self.wanted = state.default(self.neighbours, "neighbours")
        self.scaled = state.default(self.normalise, "normalise")
        self.scale = np.ones(state.m)
        self.distances = np.zeros(state.merged_capacity)
        self.shuffled = np.zeros(state.merged_capacity)
        self.near = np.zeros(state.merged_capacity, np.intc)

    cdef int prepare(self, State state) except -1 nogil:
        if self.scaled:
            state.update_nadir()
            track_scale(&self.scale[0], &state.ideal[0], &state.nadir[0], state.m)
        return 0

    cdef int choose(self, State state, Selection selection, Birth* birth) except -1 nogil:
        cdef int place, count
        birth.parents[0] = selection.pick(state, birth)
        if birth.n_parents == 1:
            return 0
        count = self.gather(state, birth.parents[0])
        for place in range(1, birth.n_parents):
            birth.parents[place] = self.near[below(&state.rng, count)]
        return 0

    cdef inline int gather(self, State state, int first) noexcept nogil:
        """Put the neighbours of `first` in `near` and return their number, at least 1."""
        cdef int row, k, count, m = state.m, size = state.size
        cdef double* distances = &self.distances[0]
        cdef const double* f = state.pool.f
        cdef const double* violation = state.pool.violation
        cdef double gap, own, scale
        cdef int wanted = min(self.wanted, size - 1)
        self.near[0] = first
        if size == 1:
            return 1
        for row in range(size):
            distances[row] = INFINITY if violation[row] == INFINITY else 0
        for k in range(m):
            own, scale = state.pool.f_of(first)[k], self.scale[k]
            for row in range(size):
                gap = (f[<Py_ssize_t>row * m + k] - own) * scale
                distances[row] += gap * gap
        # Reaches are alike across the population, so the last one spares most of the selection.
        count = self.within(4 * self.reach, first, size)
        if count < wanted:
            count = self.within(INFINITY, first, size)
        for row in range(count):
            self.shuffled[row] = distances[self.near[row]]
        self.reach = kth_smallest(&self.shuffled[0], count, wanted - 1)
        return self.within(self.reach, first, size)

    cdef inline int within(self, double reach, int first, int size) noexcept nogil:
        cdef int row, count = 0
        cdef int* near = &self.near[0]
        cdef const double* distances = &self.distances[0]
        for row in range(size):
            near[count] = row
            count += (distances[row] <= reach) & (row != first)
        return count
