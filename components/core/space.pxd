cimport cython
from libc.stdint cimport uint64_t

from paretoloom.components.kernels.random cimport Rng


cdef enum Storage:
    BITS  # packed, see kernels/bits.h
    ORDER  # ints, a permutation of 0..n-1
    NUMBERS  # doubles, whatever their Kind


cdef enum Kind:
    REAL
    INTEGER
    CATEGORY  # a code from 0, without order


@cython.final
cdef class Space:
    cdef readonly str encoding
    cdef readonly int n  # genes
    cdef readonly int words  # 64-bit words a genome
    cdef Storage storage
    cdef readonly object description  # the variables in the user's own values
    cdef readonly object repair  # None, or a function from rows in natural form to such rows
    # Each may be None. They are untyped, so that a change to them does not compile everything.
    cdef object scales
    cdef object groups
    # For NUMBERS only, one per gene. A gene may be a logarithm or a number of steps.
    cdef const double[::1] lower
    cdef const double[::1] upper
    cdef const unsigned char[::1] kinds

    cdef void sample(self, Rng* rng, uint64_t* genome) noexcept nogil
    # Makes a genome within the bounds obey steps and groups. The parents are both NULL, or neither.
    cdef void settle(
        self, Rng* rng, uint64_t* genome, const uint64_t* first, const uint64_t* second
    ) noexcept nogil
    # Differing bits or positions; for numbers the squared distance, each range counting as 1.
    cdef double distance(self, const uint64_t* a, const uint64_t* b) noexcept nogil
