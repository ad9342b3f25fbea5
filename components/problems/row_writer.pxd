cimport cython
from libc.stdint cimport int64_t

from paretoloom.components.problems.log_rows cimport LogRows


cdef class FileEnd:
    cdef public int descriptor  # -1 while the file is not open
    cdef public int64_t size
    cdef double sync_due

    cdef bint is_due(self) noexcept nogil


@cython.final
cdef class RowWriter:
    cdef FileEnd file
    cdef bytes text
    cdef const unsigned char* pattern
    cdef Py_ssize_t pattern_size
    cdef bint packs_bits
    cdef int64_t limit
    cdef unsigned char* buffer
    cdef Py_ssize_t capacity

    # Appends a record of these rows, the first of which has `number`. Returns False if the file
    # needs its owner: to be opened or forced to disk, or because the write has failed.
    cdef bint append(
        self, LogRows log, Py_ssize_t first, Py_ssize_t count, int64_t number
    ) noexcept nogil
    cdef unsigned char* put_text(
        self, unsigned char* at, Py_ssize_t count, double seconds
    ) noexcept nogil
