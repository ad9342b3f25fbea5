"""The tables of a run's evaluations, as compiled code writes them."""

from libc.math cimport INFINITY, isfinite

import numpy as np


cdef class LogRows:
    """Its owner may replace the tables."""

    def attach(self, x, f, g, violation, seconds, causes):
        """They are equally long."""
        if len({len(x), len(f), len(g), len(violation), len(seconds), len(causes)}) > 1:
            raise ValueError("the tables differ in length")
        self.x, self.x_bytes, self.f, self.g = x, x.view(np.uint8), f, g
        self.violation, self.seconds, self.causes = violation, seconds, causes
        self.room = 0

    def allow(self, Py_ssize_t room):
        """Rows up to `room` may be written."""
        self.room = min(room, len(self.x))


cdef inline double excess(double value) noexcept nogil:
    return value if value > 0 else 0


cdef double total_excess(const double* g, Py_ssize_t count) noexcept nogil:
    """In the order of NumPy's pairwise sum, on which stored results depend to the last digit."""
    cdef Py_ssize_t i, half = count // 16 * 8, blocked = count // 8 * 8
    cdef double total
    cdef double lane[8]
    if count > 128:
        return total_excess(g, half) + total_excess(g + half, count - half)
    for i in range(8):
        lane[i] = 0
    for i in range(blocked):
        lane[i & 7] += excess(g[i])
    total = (lane[0] + lane[1]) + (lane[2] + lane[3]) + ((lane[4] + lane[5]) + (lane[6] + lane[7]))
    for i in range(blocked, count):
        total += excess(g[i])
    return total


cdef double violation_of(const double* g, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        if not isfinite(g[i]):
            return INFINITY
    return total_excess(g, count) if count else 0


def violations(g):
    """The sum of each row's positive values; infinite where a value is not finite."""
    cdef const double[:, ::1] rows = np.ascontiguousarray(g, np.float64)
    cdef Py_ssize_t row
    violation = np.zeros(rows.shape[0])
    cdef double[::1] out = violation
    for row in range(rows.shape[0] if rows.shape[1] else 0):
        out[row] = violation_of(&rows[row, 0], rows.shape[1])
    return violation
