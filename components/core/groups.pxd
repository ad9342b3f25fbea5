cimport cython
from libc.stdint cimport uint64_t

from paretoloom.components.kernels.random cimport Rng


@cython.final
cdef class Groups:
    cdef bint packed  # whether genes are bits, rather than doubles
    cdef int[:, ::1] simplexes  # start, stop
    cdef int[:, ::1] subsets  # start, stop, the number chosen

    # Draws each group anew, uniformly, and leaves the other genes.
    cdef void sample(self, Rng* rng, uint64_t* genome) noexcept nogil
    # Leaves a valid group as it is. The parents are both NULL, or neither.
    cdef void settle(
        self, Rng* rng, uint64_t* genome, const uint64_t* first, const uint64_t* second
    ) noexcept nogil
