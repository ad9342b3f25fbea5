cimport cython
from libc.stdint cimport uint32_t, uint64_t

from paretoloom.components.kernels.hypervolume.reference_point cimport HypervolumeReference
from paretoloom.components.kernels.interrupt cimport Interrupt
from paretoloom.components.kernels.random cimport Rng


@cython.final
cdef class HypervolumeSampler:
    cdef int m
    cdef int n  # points of the last draw
    cdef int n_samples
    cdef HypervolumeReference reference
    cdef Interrupt interrupt
    cdef double[:, ::1] box  # shrunk: the best values, the worst, and the reference point
    cdef uint32_t[:, ::1] points
    cdef uint32_t[::1] samples
    cdef uint64_t[:, ::1] sets  # by block of points, then by sample
    cdef int[::1] counts  # by sample: its dominators
    cdef int[::1] listed  # samples
    cdef int[::1] starts
    cdef double[::1] weights  # by count
    cdef uint64_t[::1] axis
    cdef double[::1] bins
    # For `discard`; see loom_thinning.
    cdef uint64_t[::1] rows
    cdef int[::1] first_counts
    cdef int[::1] live_counts
    cdef double[::1] bounds
    cdef int[::1] depths
    cdef double[::1] fading
    cdef int[::1] buckets
    cdef int[::1] next_twin

    # Samples the box of n > 0 chosen rows of f, each better than the reference point throughout.
    cdef int draw(self, Rng* rng, const double* f, const int* chosen, int n) except -1 nogil
    # After `draw`: each point's expected loss, as a share of the box, if it and k - 1 random others
    # were removed. With k = n, every dominator of a region takes an equal part of it.
    cdef int share(self, int k, double* shares) except -1 nogil
    # After `draw`: removes the point with the least share k times, with k falling, and writes
    # their places among the chosen. Of equal shares the first goes.
    cdef int discard(self, int k, int* losers) except -1 nogil

    cdef int list_samples(self, int most) noexcept nogil
    cdef int tabulate(self, int k) except -1 nogil
    cdef void chain_twins(self, size_t words) noexcept nogil
