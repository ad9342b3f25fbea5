from paretoloom.components.core.slots cimport Selection
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport below


cdef enum:
    GUEST_ROWS = 256


cdef class WithArchive(Selection):
    """Picks any member of the population or of the archive, with equal probability.

    Examples
    --------
    On the command line, this is ``selection=with_archive``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.selection import WithArchive
    >>> selection = WithArchive()
    >>> result = loom.optimize("zdt1", archive="grid", selection=selection, evaluations=500)
    """

    needs = frozenset({"archive"})

    def bind(self, State state not None):
        self.archive = state.parts.archive
        self.first_guest = state.reserve(GUEST_ROWS)

    cdef int begin(self, State state, Birth* birth) except -1 nogil:
        self.n_guests = 0
        return 0

    cdef int pick(self, State state, Birth* birth) except -1 nogil:
        return self.row_of(state, below(&state.rng, state.size + self.archive.size))

    cdef int row_of(self, State state, int candidate) noexcept nogil:
        if candidate < state.size:
            return candidate
        if self.n_guests == GUEST_ROWS:  # so many earlier picks are a fair sample
            return self.first_guest + below(&state.rng, GUEST_ROWS)
        cdef int row = self.first_guest + self.n_guests
        state.pool.copy(row, self.archive.members, candidate - state.size)
        self.n_guests += 1
        return row
