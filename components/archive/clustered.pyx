from paretoloom.components.archive.bounded cimport BoundedArchive
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.linkage cimport Linkage

import numpy as np

from paretoloom.components import checks


cdef class ClusteredArchive(BoundedArchive):
    """The archive of SPEA, which is thinned by clustering (Zitzler and Thiele, 1999).

    After each step, average linkage merges the members into `capacity` clusters. The most central
    member of each cluster stays.

    Parameters
    ----------
    capacity : int, optional
        The greatest number of members. By default, the size of the population.
    normalise, normalize : bool, optional
        Whether each objective is divided by its range. Give one of the two spellings. By default,
        the problem's convention decides.

    Examples
    --------
    On the command line, this is ``archive=clustered``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.archive import ClusteredArchive
    >>> archive = ClusteredArchive(capacity=10)
    >>> result = loom.optimize("zdt1", archive=archive, evaluations=500)
    """

    cdef object normalise
    cdef bint scaled
    cdef Linkage linkage
    cdef unsigned char[::1] keep

    def __init__(self, capacity=None, normalise=None, normalize=None):
        super().__init__(capacity)
        self.normalise = checks.normalise_flag(normalise, normalize)

    def spare_rows(self, state):
        return max(state.population, state.brood)

    def bind(self, State state not None):
        super().bind(state)
        self.scaled = state.default(self.normalise, "normalise")
        self.linkage = Linkage(self.members.capacity, state.m, state.interrupt)
        self.keep = np.zeros(self.members.capacity, np.uint8)

    cdef int offer(self, State state, int row) except -1 nogil:
        if self.size == self.members.capacity:  # local search can offer more than one brood
            self.settle(state)
        return self.admit(state, row)

    cdef int settle(self, State state) except -1 nogil:
        cdef int member
        if self.size <= self.capacity:
            return 0
        self.linkage.thin(self.members.f, self.size, self.capacity, self.scaled, &self.keep[0])
        for member in range(self.size - 1, -1, -1):
            if not self.keep[member]:
                self.remove(member)
        return 0
