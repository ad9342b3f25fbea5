cimport cython
from libc.stdint cimport uint32_t, uint64_t

from paretoloom.components.kernels.hypervolume.reference_point cimport HypervolumeReference
from paretoloom.components.kernels.interrupt cimport Interrupt
from paretoloom.components.kernels.random cimport Rng


cdef extern from "paretoloom/components/kernels/hypervolume/resampling.h" nogil:
    ctypedef struct loom_alias:
        uint32_t threshold, to_alias
    ctypedef struct loom_sorted_front:
        int m, quads, cell_bits
        const int* spans
        const loom_alias* cells
        const uint64_t* prefixes
        const uint64_t* alive
        uint64_t* batch


@cython.final
cdef class ResamplingThinner:
    cdef int n  # points at the start of the thinning
    cdef int n_samples
    cdef HypervolumeReference reference
    cdef Interrupt interrupt
    cdef loom_sorted_front front
    cdef double[:, ::1] box
    # By axis; see loom_sorted_front.
    cdef double[:, ::1] values  # shrunk, and ascending
    cdef int[:, ::1] order
    cdef int[::1] first_alive  # a place in the order
    cdef int[::1] spans
    cdef uint64_t[::1] cells
    cdef uint64_t[::1] prefixes
    cdef uint64_t[::1] alive
    cdef uint64_t[::1] batch
    # By sample.
    cdef uint64_t[::1] sets
    cdef int[::1] counts
    cdef int[::1] listed
    # By count.
    cdef int[::1] ends
    cdef double[::1] weights
    cdef double[::1] outstanding
    # By point.
    cdef double[::1] shares
    cdef int[::1] candidates
    cdef uint64_t[::1] candidate_set
    cdef double[::1] odds
    cdef int[::1] stack
    cdef uint64_t[::1] scratch

    # Removes k of the n > k chosen rows of f, each better than the reference point throughout, and
    # writes their places among the chosen. Of equal shares the first goes.
    cdef int discard(
        self, Rng* rng, const double* f, const int* chosen, int n, int k, int* losers
    ) except -1 nogil

    cdef void sort_axis(self, int axis, const double* f, const int* chosen) noexcept nogil
    cdef void spread_samples(self, int axis) noexcept nogil
    cdef void list_by_count(self, int n_kept, int k) noexcept nogil
    cdef int least_share(self, int k) noexcept nogil
