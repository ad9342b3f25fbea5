cimport cython


@cython.final
cdef class IncrementalRanker:
    cdef int m
    cdef size_t stride
    cdef int depth  # the number of fronts
    cdef int[::1] ranks  # by member: its front from 0, or -1 if it is absent
    cdef int[::1] sizes  # by front
    cdef double[:, ::1] points  # by member
    cdef double[::1] columns
    # What the last `insert` found: the equal members, and those that it pushed back a front.
    cdef int n_twins
    cdef int[::1] twins
    cdef int n_demoted
    cdef int[::1] demoted
    cdef int[::1] below
    cdef int[::1] next_in_front
    cdef int[::1] first_in_front

    cdef void clear(self) noexcept nogil
    # Enters a point whose front is known.
    cdef void put(self, int member, const double* f, int rank) noexcept nogil
    cdef void insert(self, int member, const double* f) noexcept nogil
    # Only for members of the last front, whose leaving changes no other rank.
    cdef void remove(self, int member) noexcept nogil

    cdef void demote(self, int member, int n_below) noexcept nogil
