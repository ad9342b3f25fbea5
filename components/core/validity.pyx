"""The last step in making a child, where the space asks for more than bounds."""

from libc.stdint cimport uint64_t
from libc.string cimport memcmp, memcpy

from paretoloom.components.core.row_coder cimport RowCoder
from paretoloom.components.core.slots cimport Repair
from paretoloom.components.core.space cimport Space
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.plain_numbers cimport array_of, read_array
from paretoloom.components.kernels.random cimport Rng, seed_rng


cdef int make_valid(State state, Birth* birth, RowCoder coder) except -1 nogil:
    cdef const uint64_t* first = NULL
    cdef const uint64_t* second = NULL
    if birth.n_parents:
        first = state.pool.genome(birth.parents[0])
        second = state.pool.genome(birth.parents[birth.n_parents > 1])
    state.space.settle(&state.rng, state.pool.genome(birth.row), first, second)
    if state.space.repair is not None:
        call_repair(state, birth.row, coder)
    return 0


cdef int call_repair(State state, int row, RowCoder coder) except -1 with gil:
    cdef const uint64_t[:, ::1] packed
    cdef Space space = state.space
    cdef uint64_t* genome = state.pool.genome(row)
    coder.read(genome, &coder.values[0])
    x = array_of(&coder.values[0], (1, space.n), coder.integral)
    repaired = space.repair(x)
    if not (
        read_array(repaired, "fiub", &coder.values[0], 1, space.n)
        and repaired.ndim == 2
        and coder.encode(genome, True)
        and (space.groups is None or keeps_groups(space, genome, coder))
    ):
        packed = space.encode_repaired(x, repaired)
        memcpy(genome, &packed[0, 0], 8 * space.words)
    return 0


cdef bint keeps_groups(Space space, uint64_t* genome, RowCoder coder) except -1:
    """Whether settling leaves the values as the repair gave them."""
    cdef Rng rng
    cdef bytes given = (<char*>&coder.values[0])[:8 * space.n]
    seed_rng(&rng, 0, 0)
    space.settle(&rng, genome, NULL, NULL)
    coder.read(genome, &coder.values[0])
    return memcmp(<const char*>given, &coder.values[0], 8 * space.n) == 0


cdef class KeepValid(Repair):
    """The algorithm's repair, if any, then the space's rules. The loop puts it into the slot."""

    cdef Repair inner
    cdef RowCoder coder

    def __init__(self, Repair inner):
        self.inner = inner

    def bind(self, State state not None):
        self.coder = RowCoder(state.space)

    cdef int repair(self, State state, Birth* birth) except -1 nogil:
        if self.inner is not None:
            self.inner.repair(state, birth)
        return make_valid(state, birth, self.coder)
