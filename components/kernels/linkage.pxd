cimport cython

from paretoloom.components.kernels.interrupt cimport Interrupt


@cython.final
cdef class Linkage:
    # A cluster goes by the index of its first point.
    cdef int m
    cdef int n
    cdef Interrupt interrupt
    cdef double[:, ::1] columns  # one row per objective
    cdef int[::1] cluster  # by point
    cdef int[::1] following  # the cluster's next point, or -1
    cdef int[::1] sizes  # by cluster; 0 once it is merged into another
    cdef int[::1] nearest  # by cluster
    cdef double[::1] gaps  # by cluster: the distance to `nearest`
    cdef double[::1] squares
    cdef double[::1] sums

    # Marks one representative of each of `wanted` clusters, where 1 <= wanted <= n.
    cdef int thin(
        self, const double* points, int n, int wanted, bint scaled, unsigned char* keep
    ) except -1 nogil

    cdef void load(self, const double* points, bint scaled) noexcept nogil
    cdef void measure(self, int point) noexcept nogil
    cdef int sum_distances(self, int cluster) except -1 nogil
    cdef int find_nearest(self, int cluster) except -1 nogil
    cdef int merge(self, int kept, int absorbed) except -1 nogil
