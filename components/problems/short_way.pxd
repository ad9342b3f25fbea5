from libc.stdint cimport int64_t

from paretoloom.components.core.row_coder cimport RowCoder
from paretoloom.components.core.solutions cimport Solutions
from paretoloom.components.problems.log_rows cimport LogRows
from paretoloom.components.problems.row_writer cimport RowWriter


cdef enum:
    MILLISECONDS_BETWEEN_PAUSES = 50


cdef class ShortWay:
    cdef public bint enabled
    cdef public int64_t asked  # evaluations so far, on either way; the next has this number
    cdef readonly bint suits  # false once the function has given an answer that it cannot read
    cdef readonly bint busy  # in a call that a signal can end
    cdef object unfinished
    cdef LogRows log
    cdef RowCoder coder
    cdef const double[::1] signs
    cdef RowWriter writer
    cdef object store, pause
    # Of the batch at hand.
    cdef Py_ssize_t saved  # the rows that the journal has
    cdef double began, paused

    # Gives rows their values, and logs them. Returns 0 if it leaves something `unfinished`.
    cdef int evaluate(self, Solutions pool, int first, int count) except -1 nogil
    # The part of it that differs: fills and saves the log's next rows, whose x is there already.
    cdef int call(self, Solutions pool, int first, int count) except -1 nogil
    # Sees to it that the journal, if any, has the first `done` rows.
    cdef int save(self, Py_ssize_t done) except -1 nogil
    # A `with gil` block would make the functions above take the GIL at every call.
    cdef int save_in_python(self, Py_ssize_t first, Py_ssize_t count) except -1 with gil
    cdef int take_pause(self, Py_ssize_t done, double now) except -1 with gil
    cdef int hand_on(self, Py_ssize_t done, call, ending) except -1

    # Between two calls of a batch. Returns 0 if the rest is handed on.
    cdef inline int goes_on(self, Py_ssize_t done, double now) except -1 nogil:
        return now - self.paused < 1e-3 * MILLISECONDS_BETWEEN_PAUSES or self.take_pause(done, now)

    cdef inline bint takes(self, Py_ssize_t count) noexcept nogil:
        return self.enabled and 0 < count <= self.log.room - self.log.count
