"""The short way to a cheap function that answers with plain numbers.

It writes straight into the run's log. Any other answer, and any exception, is handed on to the
general path, so this module decides nothing about them.
"""

cimport cython
from cpython.buffer cimport (
    PyBUF_C_CONTIGUOUS,
    PyBUF_RECORDS_RO,
    PyBuffer_Release,
    PyObject_GetBuffer,
)
from libc.string cimport memcpy, strcmp

from collections import namedtuple
from time import perf_counter

import numpy as np

# After `done` rows, a call of `seconds` gave this answer or raised this error.
Unfinished = namedtuple("Unfinished", ["done", "answer", "error", "seconds"])

cdef object ndarray = np.ndarray
cdef object clock = perf_counter


cdef class LogRows:
    """The tables of a log, which its owner may replace."""

    def attach(self, x, f, g, violation, seconds, Py_ssize_t room):
        """Rows up to `room` may be written."""
        self.x_bytes, self.f, self.g = x.view(np.uint8), f, g
        self.violation, self.seconds = violation, seconds
        self.room = min(room, len(x), len(f), len(g), len(violation), len(seconds))


cdef bint read_array(given, double* out, Py_ssize_t count, Py_ssize_t width) except -1:
    """A `count` of 0 stands for one row without that dimension. One column may lack its own."""
    cdef Py_buffer view
    cdef Py_ssize_t i, k, down = 0, across = 0
    cdef int row_dimensions = count > 0
    cdef const char* values
    cdef bint fits
    if given.dtype.kind not in "fiu":
        return False
    PyObject_GetBuffer(given, &view, PyBUF_RECORDS_RO)
    if strcmp(view.format, "d") != 0:
        PyBuffer_Release(&view)
        PyObject_GetBuffer(given.astype(np.float64), &view, PyBUF_RECORDS_RO)
    if view.ndim == row_dimensions + 1:
        fits, across = view.shape[row_dimensions] == width, view.strides[row_dimensions]
    else:
        fits = view.ndim == row_dimensions and width == 1
    if fits and count:
        fits, down = view.shape[0] == count, view.strides[0]
    values = <const char*>view.buf
    for i in range(max(count, 1) if fits else 0):
        for k in range(width):
            memcpy(out + i * width + k, values + i * down + k * across, 8)
    PyBuffer_Release(&view)
    return fits


cdef inline bint is_number(value):
    return isinstance(value, float) or (type(value) is int and value.bit_length() < 1000)


cdef bint read(given, double* out, Py_ssize_t count, Py_ssize_t width) except -1:
    cdef Py_ssize_t k
    if type(given) is ndarray:
        return read_array(given, out, count, width)
    if count:
        return False
    if width == 1 and is_number(given):
        given = (given,)
    if (type(given) is not tuple and type(given) is not list) or len(given) != width:
        return False
    for k in range(width):
        value = given[k]
        if not is_number(value):
            return False
        out[k] = value
    return True


@cython.final
cdef class PlainCalls:
    """`arguments(x)` gives the function's argument, or without `batch` a list with one per row.

    `violations(g)` sums the constraints. Nothing is called until `enabled` is set.
    """

    def __cinit__(self, LogRows log not None, function, arguments, violations, bint batch):
        self.log, self.function, self.batch = log, function, batch
        self.arguments, self.violations = arguments, violations

    cdef object call(self, x, Py_ssize_t count):
        cdef LogRows log = self.log
        cdef Py_ssize_t row, first = log.count
        cdef Py_buffer view
        cdef const double[:] violation
        cdef bint fits
        PyObject_GetBuffer(x, &view, PyBUF_C_CONTIGUOUS)
        fits = view.len == count * log.x_bytes.shape[1]
        if fits:
            memcpy(&log.x_bytes[first, 0], view.buf, view.len)
        PyBuffer_Release(&view)
        if not fits:
            raise ValueError("the designs do not fit the log")
        arguments = x if self.arguments is None else self.arguments(x)
        for row in range(1 if self.batch else count):
            argument = arguments if self.batch else arguments[row]
            unfinished = self.call_once(argument, row, count if self.batch else 0)
            if unfinished is not None:
                return unfinished
        if log.g.shape[1]:
            violation = self.violations(log.g.base[first:first + count])
        for row in range(count):
            log.violation[first + row] = violation[row] if log.g.shape[1] else 0
        return None

    cdef object call_once(self, argument, Py_ssize_t done, Py_ssize_t count):
        cdef LogRows log = self.log
        cdef Py_ssize_t row, at = log.count + done, m = log.f.shape[1], n_g = log.g.shape[1]
        cdef double seconds, began = clock()
        cdef bint plain
        self.busy = True
        try:
            answer = self.function(argument)
        except BaseException as error:
            return Unfinished(done, None, error, clock() - began)
        finally:
            self.busy = False
        seconds = <double>clock() - began
        if n_g == 0:
            plain = read(answer, &log.f[at, 0], count, m)
        else:
            plain = (
                type(answer) is tuple
                and len(answer) == 2
                and read(answer[0], &log.f[at, 0], count, m)
                and read(answer[1], &log.g[at, 0], count, n_g)
            )
        if not plain:
            self.enabled = False
            return Unfinished(done, answer, None, seconds)
        count = max(count, 1)
        for row in range(at, at + count):
            log.seconds[row] = seconds / count
        return None
