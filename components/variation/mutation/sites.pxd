cimport cython

from paretoloom.components.kernels.random cimport Rng


@cython.final
cdef class MutationSites:
    cdef int n
    cdef int[::1] genes  # after `draw`, the first entries are the chosen genes
    cdef int fewest
    cdef double[::1] cumulative
    cdef unsigned char[::1] marks  # the genes of the latest draw have `mark`
    cdef unsigned char mark

    # Chooses each gene independently with the probability; returns how many it chose.
    cdef int draw(self, Rng* rng) noexcept nogil
    cdef unsigned char fresh_mark(self) noexcept nogil
