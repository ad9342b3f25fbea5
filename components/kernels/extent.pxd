cimport cython

from paretoloom.components.kernels.point_columns cimport PointColumns


@cython.final
cdef class Extent:
    cdef int m
    cdef int n
    cdef double[:, ::1] points  # the first n rows, minimised
    cdef double[::1] low  # with `high`, the bounds of all points
    cdef double[::1] high
    cdef double[::1] worst  # what `find_front` or `find_ordinary` found

    cdef int rival  # the point that last outdid another, and so is tried first
    cdef double[::1] reach
    cdef double[::1] slack
    cdef double[::1] bar
    cdef double[::1] spare

    # Both need at least one point. `ranges` tell which gains in an objective are slight.
    cdef void find_front(self, const double* ranges) noexcept nogil
    cdef void find_ordinary(self) noexcept nogil
    # After `find_bounds` of the first `count` points: lowers their `high` to leave outliers out.
    cdef void trim(self, PointColumns points, int count) noexcept nogil

    cdef void find_bounds(self) noexcept nogil
    cdef double kth(self, int objective, int k) noexcept nogil
    cdef bint is_outdone(self, int point, int objective) noexcept nogil

    cdef inline void add(self, const double* f) noexcept nogil:
        cdef int k
        for k in range(self.m):
            self.points[self.n, k] = f[k]
        self.n += 1
