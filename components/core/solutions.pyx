"""A table of solutions: the population with its brood, or an archive."""

cimport cython
from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from libc.math cimport INFINITY
from libc.stdint cimport uint64_t
from libc.stdlib cimport free, realloc
from libc.string cimport memcpy, memset

from paretoloom.components.core.space cimport Space

import numpy as np

from paretoloom.components import checks
from paretoloom.components.limits import MAX_OBJECTIVES, check_table_size


cdef int extend(void** array, size_t row_bytes, int rows, int new_rows) except -1 nogil:
    cdef char* grown = <char*>realloc(array[0], row_bytes * new_rows)
    if grown == NULL:
        with gil:
            raise MemoryError(f"no memory for {new_rows:,} solutions")
    memset(grown + row_bytes * rows, 0, row_bytes * (new_rows - rows))
    array[0] = grown
    return 0


@cython.final
cdef class Solutions:
    """Zeroed rows for `capacity` solutions. `n_view` is 0 without an objective transform."""

    def __cinit__(self, Space space not None, capacity, m, cache_words=0, n_view=0):
        self.space = space
        self.m = checks.integer("n_objectives", m, 1, MAX_OBJECTIVES)
        self.n_view = checks.integer("n_view", n_view, 0, MAX_OBJECTIVES) or self.m
        self.transformed = n_view > 0
        self.stride = space.words + checks.integer("cache_words", cache_words, 0)
        check_table_size(
            f"{checks.integer('capacity', capacity, 1):,} solutions of {space.n:,} variables",
            8 * capacity * (self.stride + self.m),
            "lower the population or the number of variables",
        )
        self.grow(capacity)

    def __dealloc__(self):
        if self.transformed:
            free(self.view)
        free(self.rows)
        free(self.f)
        free(self.violation)
        free(self.rank)
        free(self.score)
        free(self.annex)

    cdef int grow(self, int capacity) except -1 nogil:
        if capacity <= self.capacity:
            return 0
        extend(<void**>&self.rows, 8 * self.stride, self.capacity, capacity)
        extend(<void**>&self.f, 8 * self.m, self.capacity, capacity)
        if self.transformed:
            extend(<void**>&self.view, 8 * self.n_view, self.capacity, capacity)
        else:
            self.view = self.f
        extend(<void**>&self.violation, 8, self.capacity, capacity)
        extend(<void**>&self.rank, sizeof(int), self.capacity, capacity)
        extend(<void**>&self.score, 8, self.capacity, capacity)
        extend(<void**>&self.annex, sizeof(Annex), self.capacity, capacity)
        self.capacity = capacity
        return 0

    cdef void copy(self, int row, Solutions source, int source_row) noexcept nogil:
        if source is self and row == source_row:
            return
        memcpy(self.genome(row), source.genome(source_row), 8 * self.stride)
        memcpy(self.f_of(row), source.f_of(source_row), 8 * self.m)
        if self.transformed:
            memcpy(self.view_of(row), source.view_of(source_row), 8 * self.n_view)
        self.violation[row] = source.violation[source_row]
        self.rank[row] = source.rank[source_row]
        self.score[row] = source.score[source_row]
        self.annex[row] = source.annex[source_row]

    cdef int check_range(self, int first, int count) except -1:
        if first < 0 or count < 0 or count > self.capacity - first:
            raise IndexError(f"{count} rows from {first} lie outside a table of {self.capacity}")
        return 0

    def read_x(self, int first, int count):
        """A copy of the decision vectors of `count` rows, in natural form."""
        self.check_range(first, count)
        cdef Py_buffer view
        cdef int i
        cdef size_t size = 8 * self.space.words
        cdef bint natural = self.space.encoding == "real" and self.space.scales is None
        rows = np.empty((count, self.space.words), np.float64 if natural else np.uint64)
        # A typed view would cost as much as all the rest, at each call of a user's function.
        PyObject_GetBuffer(rows, &view, PyBUF_WRITABLE)
        for i in range(count):
            memcpy(<char*>view.buf + i * size, self.genome(first + i), size)
        PyBuffer_Release(&view)
        return rows if natural else self.space.decode(rows)

    def read_f(self, int first, int count):
        """Copies of the minimised objectives (NaN where failed) and of the violations."""
        self.check_range(first, count)
        f, violation = np.empty((count, self.m)), np.empty(count)
        cdef double[:, ::1] f_out = f
        cdef double[::1] violation_out = violation
        if count:
            memcpy(&f_out[0, 0], self.f_of(first), 8 * <size_t>count * self.m)
            memcpy(&violation_out[0], self.violation + first, 8 * <size_t>count)
        f[violation == INFINITY] = np.nan
        return f, violation

    def write_x(self, int first, x, name="x"):
        """Check rows in natural form and store them from row `first`; returns their number."""
        cdef const uint64_t[:, ::1] packed = self.space.encode(x, name)
        cdef int i, count = packed.shape[0]
        self.check_range(first, count)
        for i in range(count):
            memcpy(self.genome(first + i), &packed[i, 0], 8 * self.space.words)
        return count
