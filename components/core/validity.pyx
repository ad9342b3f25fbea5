"""The last step in making a child, where the space asks for more than bounds."""

from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from paretoloom.components.core.slots cimport Repair
from paretoloom.components.core.state cimport Birth, State


cdef int make_valid(State state, Birth* birth) except -1 nogil:
    cdef const uint64_t* first = NULL
    cdef const uint64_t* second = NULL
    if birth.n_parents:
        first = state.pool.genome(birth.parents[0])
        second = state.pool.genome(birth.parents[birth.n_parents > 1])
    state.space.settle(&state.rng, state.pool.genome(birth.row), first, second)
    if state.space.repair is not None:
        call_repair(state, birth.row)
    return 0


cdef int call_repair(State state, int row) except -1 with gil:
    cdef const uint64_t[:, ::1] packed = state.space.repaired_genomes(state.pool.read_x(row, 1))
    memcpy(state.pool.genome(row), &packed[0, 0], 8 * state.space.words)
    return 0


cdef class KeepValid(Repair):
    """The algorithm's repair, if any, then the space's rules. The loop puts it into the slot."""

    cdef Repair inner

    def __init__(self, Repair inner):
        self.inner = inner

    cdef int repair(self, State state, Birth* birth) except -1 nogil:
        if self.inner is not None:
            self.inner.repair(state, birth)
        return make_valid(state, birth)
