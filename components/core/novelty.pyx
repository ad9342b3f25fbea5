"""The memory of which genomes have been evaluated."""

cimport cython
from libc.stdint cimport uint64_t
from libc.stdlib cimport calloc, free

from paretoloom.components.kernels.random cimport mix


cdef inline uint64_t* entry(uint64_t* table, size_t capacity, uint64_t digest) noexcept nogil:
    """Where the digest is, or else where it belongs."""
    cdef size_t at = digest & (capacity - 1)
    while table[at] != 0 and table[at] != digest:
        at = (at + 1) & (capacity - 1)
    return table + at


@cython.final
cdef class Novelty:
    """A set of 64-bit digests, 16 to 32 bytes each. A collision only skips an unseen genome."""

    def __cinit__(self, bint remembers=True):
        self.remembers = remembers

    def refuse(self, const uint64_t[:, ::1] genomes not None):
        """Remember these packed genomes as evaluated."""
        cdef Py_ssize_t row
        for row in range(genomes.shape[0]):
            self.look_up(&genomes[row, 0], genomes.shape[1], True)

    def __dealloc__(self):
        free(self.table)

    cdef int add(self, const uint64_t* genome, int words) except -1 nogil:
        return self.look_up(genome, words, self.remembers)

    cdef int look_up(self, const uint64_t* genome, int words, bint remember) except -1 nogil:
        cdef uint64_t digest = 0
        cdef uint64_t* larger
        cdef uint64_t* place
        cdef size_t at, capacity = max(2 * self.capacity, <size_t>1024)
        if 2 * self.count >= self.capacity:
            larger = <uint64_t*>calloc(capacity, sizeof(uint64_t))
            if larger == NULL:
                with gil:
                    raise MemoryError("no memory to remember more solutions; set unique=false")
            for at in range(self.capacity):
                if self.table[at] != 0:
                    entry(larger, capacity, self.table[at])[0] = self.table[at]
            free(self.table)
            self.table, self.capacity = larger, capacity
        for at in range(<size_t>words):
            digest = mix((digest + 0x9E3779B97F4A7C15ULL) ^ genome[at])
        digest = digest or 1  # 0 marks a free entry
        place = entry(self.table, self.capacity, digest)
        if place[0] != 0:
            return 0
        if remember:
            place[0] = digest
            self.count += 1
        return 1
