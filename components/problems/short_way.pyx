"""The short way from the loop to a cheap function of the user's, and on to log and journal.

Whatever is unusual is handed on to the general path, so this module decides nothing about it.
"""

from cpython.exc cimport PyErr_CheckSignals

from paretoloom.components.core.base_problem cimport BaseProblem
from paretoloom.components.core.row_coder cimport RowCoder
from paretoloom.components.core.solutions cimport Solutions
from paretoloom.components.kernels.clocks cimport clock
from paretoloom.components.problems.log_rows cimport LogRows
from paretoloom.components.problems.row_writer cimport RowWriter

from collections import namedtuple

# A call of `seconds` gave this answer or raised this error.
MadeCall = namedtuple("MadeCall", ["answer", "error", "seconds"])
# After `done` rows, which the journal has, came a `call` that is not read yet, or an exception
# that is `ending` the run, or neither.
Unfinished = namedtuple("Unfinished", ["done", "call", "ending"])

# Per design. A slower function gains nothing here, and should be watched from call to call.
CHEAP_SECONDS = 1e-3


cdef class ShortWay:
    """Nothing is called until `enabled` is set."""

    def __init__(self, BaseProblem problem not None, LogRows log not None):
        self.log, self.coder, self.signs = log, RowCoder(problem.space), problem.signs
        design = problem.space.decode([[0] * problem.space.words])
        if design.nbytes != log.x_bytes.shape[1] or problem.n_objectives != log.f.shape[1]:
            raise ValueError("the log is not this problem's")
        self.suits = True

    def serve(self, pause, RowWriter writer, store):
        """`pause()` is called now and then within a long batch, and may raise.

        With a journal, `store(first, count, number)` appends the rows that `writer` cannot.
        """
        self.pause, self.writer, self.store = pause, writer, store

    cdef int evaluate(self, Solutions pool, int first, int count) except -1 nogil:
        cdef int row, k
        cdef Py_ssize_t at = self.log.count
        for row in range(count):
            self.coder.decode(pool.genome(first + row), &self.log.x_bytes[at + row, 0])
        self.saved = 0
        self.began = self.paused = clock()
        if not self.call(pool, first, count):
            return 0
        self.save(count)
        for row in range(count):
            for k in range(self.signs.shape[0]):
                pool.f_of(first + row)[k] = self.signs[k] * self.log.f[at + row, k]
            pool.violation[first + row] = self.log.violation[at + row]
        if self.log.seconds[at + count - 1] >= 1e-3 * MILLISECONDS_BETWEEN_PAUSES:
            self.enabled = False
        self.log.count += count
        self.asked += count
        return 1

    cdef int call(self, Solutions pool, int first, int count) except -1 nogil:
        with gil:
            raise NotImplementedError

    cdef int save(self, Py_ssize_t done) except -1 nogil:
        cdef Py_ssize_t row, first = self.log.count + self.saved, count = done - self.saved
        cdef bint plain = True
        if self.writer is None or count == 0:
            return 0
        for row in range(first, first + count):
            plain &= self.log.causes[row] == 0
        if not (plain and self.writer.append(self.log, first, count, self.asked + self.saved)):
            self.save_in_python(first, count)
        self.saved = done
        return 0

    cdef int save_in_python(self, Py_ssize_t first, Py_ssize_t count) except -1 with gil:
        self.store(first, count, self.asked + self.saved)
        return 0

    cdef int take_pause(self, Py_ssize_t done, double now) except -1 with gil:
        try:
            PyErr_CheckSignals()
            self.pause()
        except BaseException as ending:
            return self.hand_on(done, None, ending)
        if now - self.began >= done * CHEAP_SECONDS:
            return self.hand_on(done, None, None)
        self.paused = clock()
        return 1

    cdef int hand_on(self, Py_ssize_t done, call, ending) except -1:
        self.save(done)
        self.unfinished = Unfinished(done, call, ending)
        return 0
