cimport cython

from paretoloom.components.kernels.interrupt cimport Interrupt


cdef extern from "paretoloom/components/kernels/point_columns.h" nogil:
    int argmax "loom_argmax"(const double* values, int n)
    int gather_smallest "loom_gather_smallest"(double* values, int n, int k, double* spare)


@cython.final
cdef class PointColumns:
    cdef int m
    cdef int n
    cdef Py_ssize_t stride  # of a column; arrays with one value per point need this length too
    cdef int[::1] rows  # where each point came from
    cdef double[::1] columns
    cdef double[::1] low  # with `high`, what `find_bounds` found
    cdef double[::1] high

    # Takes the points that the first n `rows` name from a table with m values per row.
    cdef void load(self, const double* table, int n) noexcept nogil
    # The bounds of the first `count` points.
    cdef void find_bounds(self, int count) noexcept nogil
    # Moves `origin` to 0 and divides by `span`, or by 1 where that is not positive or NULL.
    cdef void rescale(self, const double* origin, const double* span) noexcept nogil
    # Squared distances from a point to those from `first` to `end`, written at their indices.
    cdef void distances(self, int point, int first, int end, double* out) noexcept nogil
    cdef void distances_to(self, const double* target, double* out) noexcept nogil
    # The Lp norms of the points from `first` to `end`, which have no negative coordinate.
    cdef void norms(self, double p, int first, int end, double* out) noexcept nogil
    # Divides the first `count` points by their lengths; a point at the origin stays there.
    cdef void divide(self, const double* lengths, int count) noexcept nogil
    # Scales the points to length 1. Gives each one's former length, the nearest of the unit
    # vectors `directions`, and the squared distance from it.
    cdef int associate(
        self, const double[:, ::1] directions, double* lengths, int* nearest, double* chords,
        Interrupt interrupt,
    ) except -1 nogil
    # The last point takes the place of this one.
    cdef void remove(self, int point) noexcept nogil

    cdef inline double* column(self, int k) noexcept nogil:
        return &self.columns[k * self.stride]
