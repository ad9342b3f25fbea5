"""Appends rows of the log to a journal without Python; see docs/reference/checkpoints.md."""

cimport cython
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.stdlib cimport free, realloc
from libc.string cimport memcpy, memset
from posix.unistd cimport pwrite

from paretoloom.components.kernels.clocks cimport coarse_clock
from paretoloom.components.problems.log_rows cimport LogRows

import sys


cdef extern from "paretoloom/components/kernels/checksum.h" nogil:
    uint32_t crc32 "loom_crc32"(const unsigned char* data, size_t size)


cdef enum:
    HEAD = 24  # two sizes and two checksums
    DIGITS = 24  # the most that a mark in the text grows to
    MARKS = 8


cdef class FileEnd:
    """Where the next record of a file goes."""

    def __cinit__(self):
        self.descriptor = -1

    @property
    def needs_sync(self):
        return self.is_due()

    def sync_after(self, double seconds):
        self.sync_due = coarse_clock() + seconds

    cdef bint is_due(self) noexcept nogil:
        return coarse_clock() > self.sync_due


cdef inline unsigned char* put(unsigned char* at, const void* data, size_t size) noexcept nogil:
    memcpy(at, data, size)
    return at + size


cdef unsigned char* put_digits(unsigned char* at, uint64_t number) noexcept nogil:
    if number >= 10:
        at = put_digits(at, number // 10)
    at[0] = 48 + number % 10
    return at + 1


cdef unsigned char* put_bits(
    unsigned char* at, const unsigned char* bits, Py_ssize_t n
) noexcept nogil:
    cdef Py_ssize_t i
    memset(at, 0, (n + 7) // 8)
    for i in range(n):
        at[i >> 3] |= bits[i] << (i & 7)
    return at + (n + 7) // 8


@cython.final
cdef class RowWriter:
    """`text` is a record's JSON, with # for the number of rows and @ for their seconds.

    The arrays follow as x, f, violation, durations, g and number. Nothing is added to a file of
    more than `limit` bytes.
    """

    def __cinit__(self, FileEnd file not None, bytes text not None, bint packs_bits, int64_t limit):
        if text.count(b"#") + text.count(b"@") > MARKS:
            raise ValueError("the text has too many marks")
        self.file, self.text, self.packs_bits = file, text, packs_bits
        self.pattern, self.pattern_size = self.text, len(text)
        self.limit = limit if sys.byteorder == "little" else -1

    def __dealloc__(self):
        free(self.buffer)

    cdef bint append(
        self, LogRows log, Py_ssize_t first, Py_ssize_t count, int64_t number
    ) noexcept nogil:
        cdef Py_ssize_t row, n = log.x_bytes.shape[1], m = log.f.shape[1], n_g = log.g.shape[1]
        cdef Py_ssize_t size = HEAD + self.pattern_size + MARKS * DIGITS
        cdef uint64_t sizes[2]
        cdef uint32_t checksum
        cdef int64_t own_number
        cdef double seconds = 0
        cdef unsigned char* at
        cdef unsigned char* data
        if self.file.descriptor < 0 or self.file.size > self.limit or self.file.is_due():
            return False
        size += count * (n + 8 * (m + n_g + 3))
        if size > self.capacity:
            at = <unsigned char*>realloc(self.buffer, size)
            if at == NULL:
                return False
            self.buffer, self.capacity = at, size
        for row in range(first, first + count):
            seconds += log.seconds[row]
        at = data = self.put_text(self.buffer + HEAD, count, seconds)
        if self.packs_bits:
            for row in range(first, first + count):
                at = put_bits(at, &log.x_bytes[row, 0], n)
        else:
            at = put(at, &log.x_bytes[first, 0], count * n)
        at = put(at, &log.f[first, 0], 8 * count * m)
        at = put(at, &log.violation[first], 8 * count)
        at = put(at, &log.seconds[first], 8 * count)
        if n_g:
            at = put(at, &log.g[first, 0], 8 * count * n_g)
        for row in range(count):
            own_number = number + row
            at = put(at, &own_number, 8)
        size = at - self.buffer
        sizes[0], sizes[1] = data - self.buffer - HEAD, at - data
        at = put(self.buffer, sizes, 16)
        checksum = crc32(self.buffer + HEAD, size - HEAD)
        at = put(at, &checksum, 4)
        checksum = crc32(self.buffer, HEAD - 4)
        put(at, &checksum, 4)
        if pwrite(self.file.descriptor, self.buffer, size, self.file.size) != size:
            return False
        self.file.size += size
        return True

    cdef unsigned char* put_text(
        self, unsigned char* at, Py_ssize_t count, double seconds
    ) noexcept nogil:
        cdef Py_ssize_t i
        for i in range(self.pattern_size):
            if self.pattern[i] == b"#":
                at = put_digits(at, count)
            elif self.pattern[i] == b"@":
                at = put(put_digits(at, <uint64_t>(seconds * 1e9)), <const char*>b"e-9", 3)
            else:
                at[0] = self.pattern[i]
                at += 1
        return at
