from libc.stdint cimport int64_t


cdef class LogRows:
    cdef public Py_ssize_t count  # the rows in use
    cdef Py_ssize_t room
    cdef object x
    cdef unsigned char[:, ::1] x_bytes
    cdef double[:, ::1] f
    cdef double[:, ::1] g
    cdef double[::1] violation
    cdef double[::1] seconds
    cdef int64_t[::1] causes  # of a compiled function's failures; otherwise 0


cdef double violation_of(const double* g, Py_ssize_t count) noexcept nogil
