cimport cython


cdef class LogRows:
    cdef public Py_ssize_t count  # the rows in use
    cdef Py_ssize_t room
    cdef unsigned char[:, ::1] x_bytes
    cdef double[:, ::1] f
    cdef double[:, ::1] g
    cdef double[::1] violation
    cdef double[::1] seconds


@cython.final
cdef class PlainCalls:
    cdef public bint enabled
    cdef readonly bint busy
    cdef LogRows log
    cdef object function, arguments, violations
    cdef bint batch

    # Fills the log's next rows, without counting them yet. Returns None, or an `Unfinished`.
    cdef object call(self, x, Py_ssize_t count)
    cdef object call_once(self, argument, Py_ssize_t done, Py_ssize_t count)

    cdef inline bint takes(self, Py_ssize_t count) noexcept:
        return self.enabled and 0 < count <= self.log.room - self.log.count
