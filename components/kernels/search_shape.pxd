cimport cython

from paretoloom.components.kernels.random cimport Rng


cdef extern from "paretoloom/components/kernels/search_shape.h" nogil:
    int apply_factor "loom_apply_factor"(const double* factor, const double* z, int n, double* out)
    int stretch_factor "loom_stretch_factor"(double* factor, double kept, double* v, int n)


# A row of the table, followed by the path, the last step and the factor.
cdef struct Shape:
    double size  # the root mean square of a step's coordinates
    double success  # the smoothed share of children that survived


@cython.final
cdef class SearchShapes:
    cdef readonly int n
    cdef readonly bint diagonal
    cdef int n_entries  # of a factor
    cdef double[:, ::1] table
    cdef double[::1] spare

    cdef void reset(self, int slot, double size) noexcept nogil
    cdef void copy(self, int slot, int source) noexcept nogil
    # Draws a step in units of the size, and returns where it is kept.
    cdef double* draw(self, int slot, Rng* rng) noexcept nogil
    # Adapts the size to one more success or failure.
    cdef void count(self, int slot, bint survived) noexcept nogil
    # Adapts the covariance to the step that was drawn last.
    cdef void reinforce(self, int slot) noexcept nogil

    cdef inline Shape* shape(self, int slot) noexcept nogil:
        return <Shape*>&self.table[slot, 0]
