"""The short way to a Python function that answers with plain numbers, by position or by name."""

cimport cython

from paretoloom.components.core.solutions cimport Solutions
from paretoloom.components.kernels.clocks cimport clock
from paretoloom.components.kernels.plain_numbers cimport array_of, read_column, read_table
from paretoloom.components.problems.log_rows cimport LogRows, violation_of
from paretoloom.components.problems.short_way cimport ShortWay

from paretoloom.components.problems.short_way import MadeCall


cdef bint read_named(dict given, tuple names, double* out, Py_ssize_t count) except -1:
    cdef Py_ssize_t k, width = len(names)
    for k in range(width):
        if not read_column(given.get(names[k]), out + k, count, width):
            return False
    return True


@cython.final
cdef class PlainCalls(ShortWay):
    """`arguments(x)` gives the function's argument, or without `batch` a list with one per row.

    None will do where those are the rows of floats as they are.
    """

    cdef object function, arguments
    cdef tuple objectives, constraints
    cdef Py_ssize_t n_names
    cdef bint batch

    def __init__(self, problem, LogRows log not None, function, arguments, constraints, bint batch):
        super().__init__(problem, log)
        self.function, self.arguments, self.batch = function, arguments, batch
        self.objectives, self.constraints = problem.objective_names, tuple(constraints)
        self.n_names = len({*self.objectives, *self.constraints})
        if len(self.constraints) != log.g.shape[1] or (arguments is None and self.coder.integral):
            raise ValueError("the constraints or the arguments do not fit the log")

    cdef int call(self, Solutions pool, int first, int count) except -1 nogil:
        return self.call_all(count)

    cdef int call_all(self, Py_ssize_t count) except -1 with gil:
        cdef LogRows log = self.log
        cdef Py_ssize_t row, n = self.coder.space.n
        cdef const double* x = <const double*>&log.x_bytes[log.count, 0]
        arguments = None
        if self.arguments is not None:
            arguments = self.arguments(log.x[log.count:log.count + count])
        elif self.batch:
            arguments = array_of(x, (count, n), False)
        if self.batch:
            return self.call_once(arguments, 0, count)
        for row in range(count):
            if row and not self.goes_on(row, clock()):
                return 0
            argument = array_of(x + row * n, n, False) if arguments is None else arguments[row]
            if not self.call_once(argument, row, 0):
                return 0
            self.save(row + 1)
        return 1

    cdef int call_once(self, argument, Py_ssize_t done, Py_ssize_t count) except -1:
        """A `count` of 0 stands for one design outside a batch."""
        cdef LogRows log = self.log
        cdef Py_ssize_t row, at = log.count + done, n_g = log.g.shape[1]
        cdef double seconds, began = clock()
        self.busy = True
        try:
            answer = self.function(argument)
        except BaseException as error:
            self.busy = False
            return self.hand_on(done, MadeCall(None, error, clock() - began), None)
        self.busy = False
        seconds = clock() - began
        if not self.read(answer, at, count):
            self.enabled = self.suits = False
            return self.hand_on(done, MadeCall(answer, None, seconds), None)
        count = max(count, 1)
        for row in range(at, at + count):
            log.seconds[row] = seconds / count
            log.violation[row] = violation_of(&log.g[row, 0], n_g) if n_g else 0
        return 1

    cdef bint read(self, answer, Py_ssize_t at, Py_ssize_t count) except -1:
        cdef Py_ssize_t m = self.log.f.shape[1], n_g = self.log.g.shape[1]
        cdef double* f = &self.log.f[at, 0]
        cdef double* g = &self.log.g[at, 0] if n_g else NULL
        if type(answer) is dict:
            return (
                len(answer) == self.n_names == m + n_g
                and read_named(answer, self.objectives, f, count)
                and read_named(answer, self.constraints, g, count)
            )
        if n_g == 0:
            return read_table(answer, f, count, m)
        return (
            type(answer) is tuple
            and len(answer) == 2
            and read_table(answer[0], f, count, m)
            and read_table(answer[1], g, count, n_g)
        )
