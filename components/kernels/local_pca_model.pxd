cimport cython

from paretoloom.components.kernels.interrupt cimport Interrupt
from paretoloom.components.kernels.random cimport Rng


@cython.final
cdef class LocalPCAModel:
    cdef int n  # coordinates
    cdef int width  # n, padded to a multiple of 4
    cdef int d  # axes per cluster
    cdef int n_clusters
    cdef Interrupt interrupt
    cdef double[:, ::1] points  # the caller fills these before `fit`

    # By cluster. One without members has size 0, and the rest of it means nothing.
    cdef int[::1] sizes
    cdef int[::1] starts  # of its rows in `members`
    cdef double[:, ::1] centres
    cdef double[:, :, ::1] axes  # orthonormal, or zero where the members span fewer dimensions
    cdef double[:, ::1] lows  # how far the members reach along each axis
    cdef double[:, ::1] highs
    cdef double[::1] noise  # their standard deviation in each remaining direction

    cdef int[::1] members
    cdef int[::1] labels  # by point
    cdef double[::1] spare

    cdef int fit(self, int count, Rng* rng) except -1 nogil
    cdef int nearest(self, const double* point) noexcept nogil
    cdef bint reassign_points(self, int count) noexcept nogil
    cdef void recentre(self, int cluster) noexcept nogil
    cdef bint refine_axes(self, int cluster, Rng* rng) noexcept nogil
    cdef void measure_extent(self, int cluster) noexcept nogil
