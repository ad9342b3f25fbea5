from libc.stdint cimport int64_t

from paretoloom.components.kernels.hypervolume.reference_point cimport HypervolumeReference
from paretoloom.components.kernels.interrupt cimport Interrupt


cdef extern from "paretoloom/components/kernels/hypervolume/least_contributor.h" nogil:
    enum: LOOM_AXES


# Mutually non-dominated or equal points, each better than the reference point throughout.
cdef class ContributionTracker:
    cdef int n
    cdef int m
    cdef HypervolumeReference reference
    cdef int[::1] members  # by place: the caller's numbers, below the capacity
    cdef int64_t[::1] ages  # by place
    cdef int[::1] places  # by member: negative for those that are absent

    # Of equal contributors, the one with the least `age` counts as the least.
    cdef int add(self, int member, const double* f, int64_t age) except -1 nogil
    cdef void remove(self, int member) noexcept nogil
    # The member that contributes least. There must be one.
    cdef int least(self) except -1 nogil

    cdef inline bint holds(self, int member) noexcept nogil:
        return self.places[member] >= 0


cdef ContributionTracker new_tracker(
    int capacity, HypervolumeReference reference, Interrupt interrupt
)
