cimport cython
from libc.stdint cimport uint64_t

from paretoloom.components.core.space cimport Space


@cython.final
cdef class RowCoder:
    cdef Space space
    cdef bint integral  # whether rows in natural form have an integer type
    cdef double[::1] values  # room for the n values of one design
    cdef const double[::1] lower
    cdef const double[::1] upper
    cdef const unsigned char[::1] whole
    cdef unsigned char[::1] seen

    # The user's values of a genome.
    cdef void read(self, const uint64_t* genome, double* values) noexcept nogil
    # The same in the type that `Space.decode` gives.
    cdef void decode(self, const uint64_t* genome, void* row) noexcept nogil
    # Packs `values` if they are plainly valid, and returns whether they were. Groups are not
    # checked, and bounds and steps only if they must be `inside`.
    cdef bint encode(self, uint64_t* genome, bint inside) noexcept nogil
    cdef bint is_valid(self, bint inside) noexcept nogil
