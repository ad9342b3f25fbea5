cimport cython


@cython.final
cdef class HypervolumeReference:
    cdef int m
    cdef readonly bint fixed
    cdef double[::1] point  # minimised and shrunk; only where fixed

    # Writes the shrunk reference point for a set with these shrunk best and worst values.
    cdef void place(self, const double* best, const double* worst, double* out) noexcept nogil
    # Negative if f is better than the reference point in every objective. Otherwise the sum of
    # the amounts by which it is worse, shrunk.
    cdef double excess(self, const double* f) noexcept nogil


# An exact change of units after which no difference, nor an adaptive point, can overflow.
cdef inline double shrunk(double value) noexcept nogil:
    return 0.125 * value
