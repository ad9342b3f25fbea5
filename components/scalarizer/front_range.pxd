cimport cython
from libc.stdint cimport int64_t

from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.extent cimport Extent


@cython.final
cdef class FrontRange:
    cdef double[::1] span  # by objective; 0 until it is known
    cdef double lead  # how far beyond the ideal point to aim, in spans

    cdef double first_lead
    cdef double horizon  # the evaluations after which the lead is gone
    cdef Extent extent
    cdef int64_t seen  # the number of evaluations at the last call, or -1
    cdef int64_t due  # the number at which the next generation begins

    # Returns whether it has measured anew. `improved` says that the ideal point has moved.
    cdef bint update(self, State state, bint improved) noexcept nogil
    cdef bint any_beyond(self, State state, int children) noexcept nogil
