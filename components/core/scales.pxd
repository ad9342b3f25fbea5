cimport cython

from paretoloom.components.kernels.random cimport Rng


cdef struct Scale:
    bint log
    double lower
    double upper
    double gene_lower
    double gene_upper
    # Step k has the value (first + k stride) / divisor. Without steps, stride is 0.
    double first
    double stride
    double divisor
    double last_step


@cython.final
cdef class Scales:
    cdef int n
    cdef Scale* scales

    cdef void pack_one(self, const double* values, double* genome) noexcept nogil
    cdef void unpack_one(self, const double* genome, double* values) noexcept nogil
    cdef bint is_on_steps(self, const double* values) noexcept nogil
    # Completes a genome whose genes are uniform within their bounds.
    cdef void sample(self, Rng* rng, double* genome) noexcept nogil
    # Makes genes and values agree. The parents are both NULL, or neither.
    cdef void settle(
        self, Rng* rng, double* genome, const double* first, const double* second
    ) noexcept nogil
