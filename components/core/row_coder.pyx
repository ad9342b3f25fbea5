"""`Space.decode` and `Space.encode` for one design, without NumPy and without the GIL."""

cimport cython
from libc.math cimport fabs, floor, signbit
from libc.stdint cimport int8_t, int64_t, uint64_t
from libc.string cimport memcpy, memset

from paretoloom.components.core.scales cimport Scales
from paretoloom.components.core.space cimport BITS, NUMBERS, ORDER, Space
from paretoloom.components.kernels.bits cimport bit

import numpy as np


@cython.final
cdef class RowCoder:
    """Converts one design at a time. It has working memory, so each run needs its own."""

    def __cinit__(self, Space space not None):
        self.space = space
        self.integral = space.encoding not in ("real", "mixed")
        self.values, self.seen = np.empty(space.n), np.empty(space.n, np.uint8)
        self.lower, self.upper = space.bounds
        self.whole = space.whole.view(np.uint8)

    cdef void read(self, const uint64_t* genome, double* values) noexcept nogil:
        cdef int i, n = self.space.n
        if self.space.storage == BITS:
            for i in range(n):
                values[i] = bit(genome, i)
        elif self.space.storage == ORDER:
            for i in range(n):
                values[i] = (<const int*>genome)[i]
        elif self.space.scales is None:
            memcpy(values, genome, 8 * <size_t>n)
        else:
            (<Scales>self.space.scales).unpack_one(<const double*>genome, values)

    cdef void decode(self, const uint64_t* genome, void* row) noexcept nogil:
        cdef int i, n = self.space.n
        if self.space.storage == BITS:
            for i in range(n):
                (<int8_t*>row)[i] = bit(genome, i)
        elif self.space.storage == ORDER:
            memcpy(row, genome, 4 * <size_t>n)
        elif self.integral:
            self.read(genome, &self.values[0])
            for i in range(n):
                (<int64_t*>row)[i] = <int64_t>self.values[i]
        else:
            self.read(genome, <double*>row)

    cdef bint encode(self, uint64_t* genome, bint inside) noexcept nogil:
        cdef int i, n = self.space.n
        cdef const double* values = &self.values[0]
        if not self.is_valid(inside or self.space.storage != NUMBERS):
            return False
        if self.space.storage == BITS:
            memset(genome, 0, 8 * <size_t>self.space.words)
            for i in range(n):
                genome[i >> 6] |= <uint64_t>(values[i] != 0) << (i & 63)
        elif self.space.storage == ORDER:
            genome[self.space.words - 1] = 0
            for i in range(n):
                (<int*>genome)[i] = <int>values[i]
        elif self.space.scales is None:
            memcpy(genome, values, 8 * <size_t>n)
        else:
            (<Scales>self.space.scales).pack_one(values, <double*>genome)
        return True

    cdef bint is_valid(self, bint inside) noexcept nogil:
        cdef int i, n = self.space.n
        cdef double value
        for i in range(n):
            value = self.values[i]
            if not fabs(value) <= 1e300 or (self.whole[i] and value != floor(value)):
                return False
            # Whether a negative zero keeps its sign at a bound is for the general code to say.
            if inside and (
                value < self.lower[i] or value > self.upper[i] or (value == 0 and signbit(value))
            ):
                return False
        if self.space.storage == ORDER:
            memset(&self.seen[0], 0, self.seen.shape[0])
            for i in range(n):
                if self.seen[<int>self.values[i]]:
                    return False
                self.seen[<int>self.values[i]] = True
        if inside and self.space.scales is not None:
            return (<Scales>self.space.scales).is_on_steps(&self.values[0])
        return True
