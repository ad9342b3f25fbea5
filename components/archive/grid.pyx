from paretoloom.components.archive.bounded cimport BoundedArchive
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.grid cimport Grid

from paretoloom.components import checks
from paretoloom.components.kernels.grid import MAX_DIVISIONS


cdef class GridArchive(BoundedArchive):
    """The archive of PAES, which is thinned on a grid (Knowles and Corne, 2000).

    Once the archive is full, a new solution replaces a member of the fullest cell, unless its own
    cell is as full. The grid spans the members, so the scales of the objectives do not matter.

    Parameters
    ----------
    capacity : int, optional
        The greatest number of members. By default, the size of the population.
    divisions : int
        The number of grid cells along each objective.

    Examples
    --------
    On the command line, this is ``archive=grid``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.archive import GridArchive
    >>> archive = GridArchive(capacity=10, divisions=8)
    >>> result = loom.optimize("zdt1", archive=archive, evaluations=500)
    """

    cdef int divisions
    cdef Grid grid

    def __init__(self, capacity=None, divisions=32):
        super().__init__(capacity)
        self.divisions = checks.integer("divisions", divisions, 1, MAX_DIVISIONS)

    def bind(self, State state not None):
        super().bind(state)
        self.grid = Grid(self.members.capacity, state.m, self.divisions)

    cdef int offer(self, State state, int row) except -1 nogil:
        cdef int victim
        if not self.admit(state, row):
            return 0
        if self.size <= self.capacity:
            return 1
        victim = self.grid.victim(self.members.f, self.size, &state.rng)
        self.remove(victim)
        return victim != self.size
