"""A set of objective vectors, stored by column for vectorised geometry."""

cimport cython
from libc.math cimport INFINITY, sqrt

from paretoloom.components.kernels.interrupt cimport Interrupt
from paretoloom.components.kernels.reals cimport clamp

import numpy as np


cdef extern from "paretoloom/components/kernels/point_columns.h" nogil:
    enum: LOOM_COLUMN_BLOCK
    int loom_column_distances(
        const double* columns, size_t stride, int m, int n, const double* point, size_t step,
        double* out,
    )
    int loom_block_nearest(
        const double* columns, size_t stride, int m, const double* targets, int count,
        int* nearest, double* distance,
    )
    int loom_column_norms(const double* columns, size_t stride, int m, int n, double p, double* out)


@cython.final
cdef class PointColumns:
    """Room for `capacity` points of m coordinates.

    Huge values are cut off, so that differences, and after `rescale` their squares, stay finite.
    """

    def __cinit__(self, int capacity, int m):
        self.m = m
        self.stride = (capacity // LOOM_COLUMN_BLOCK + 2) * LOOM_COLUMN_BLOCK
        self.rows = np.zeros(self.stride, np.intc)
        self.columns = np.zeros(self.stride * m)
        self.low = np.zeros(m)
        self.high = np.zeros(m)

    cdef void load(self, const double* table, int n) noexcept nogil:
        cdef int i, k
        cdef Py_ssize_t m = self.m
        cdef const int* rows = &self.rows[0]
        cdef double* column
        self.n = n
        for k in range(m):
            column = self.column(k)
            for i in range(n):
                column[i] = clamp(table[rows[i] * m + k], -1e300, 1e300)

    cdef void find_bounds(self, int count) noexcept nogil:
        cdef int i, k
        cdef double low, high
        cdef const double* column
        for k in range(self.m):
            column, low, high = self.column(k), INFINITY, -INFINITY
            for i in range(count):
                low, high = min(low, column[i]), max(high, column[i])
            self.low[k], self.high[k] = low, high

    cdef void rescale(self, const double* origin, const double* span) noexcept nogil:
        cdef int i, k
        cdef double shift, factor
        cdef double* column
        for k in range(self.m):
            column, shift = self.column(k), origin[k]
            factor = 1 / span[k] if span != NULL and span[k] > 1e-300 else 1
            for i in range(self.n):
                column[i] = clamp((column[i] - shift) * factor, -1e100, 1e100)

    cdef void distances(self, int point, int first, int end, double* out) noexcept nogil:
        cdef const double* columns = self.column(0)
        loom_column_distances(
            columns + first, self.stride, self.m, end - first, columns + point, self.stride,
            out + first,
        )

    cdef void distances_to(self, const double* target, double* out) noexcept nogil:
        loom_column_distances(self.column(0), self.stride, self.m, self.n, target, 1, out)

    cdef void norms(self, double p, int first, int end, double* out) noexcept nogil:
        loom_column_norms(self.column(0) + first, self.stride, self.m, end - first, p, out + first)

    cdef void divide(self, const double* lengths, int count) noexcept nogil:
        cdef int i, k
        cdef double* column
        for k in range(self.m):
            column = self.column(k)
            for i in range(count):
                column[i] /= lengths[i] if lengths[i] > 0 else 1

    cdef int associate(
        self, const double[:, ::1] directions, double* lengths, int* nearest, double* chords,
        Interrupt interrupt,
    ) except -1 nogil:
        cdef int i, k
        cdef const double* column
        for i in range(self.n):
            lengths[i] = 0
        for k in range(self.m):
            column = self.column(k)
            for i in range(self.n):
                lengths[i] += column[i] * column[i]
        for i in range(self.n):
            lengths[i] = sqrt(lengths[i])
        self.divide(lengths, self.n)
        # Chords, unlike cosines, tell tiny angles apart.
        i = 0
        while i < self.n:
            loom_block_nearest(
                self.column(0) + i, self.stride, self.m, &directions[0, 0], directions.shape[0],
                nearest + i, chords + i,
            )
            i += LOOM_COLUMN_BLOCK
            interrupt.poll()
        return 0

    cdef void remove(self, int point) noexcept nogil:
        cdef int k
        self.n -= 1
        self.rows[point] = self.rows[self.n]
        for k in range(self.m):
            self.column(k)[point] = self.column(k)[self.n]
