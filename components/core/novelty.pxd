cimport cython
from libc.stdint cimport uint64_t


@cython.final
cdef class Novelty:
    cdef uint64_t* table
    cdef size_t capacity
    cdef size_t count
    cdef public bint remembers  # if not, it refuses only the genomes given to `refuse`

    # Returns 1 if the genome is new, and remembers it.
    cdef int add(self, const uint64_t* genome, int words) except -1 nogil
    cdef int look_up(self, const uint64_t* genome, int words, bint remember) except -1 nogil
