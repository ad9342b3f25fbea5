cimport cython
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy

from paretoloom.components.core.space cimport Space


cdef extern from * nogil:
    """
    #ifndef LOOM_ROW
    #ifdef LOOM_CHECKS
    #define LOOM_ROW(row, capacity) \
        ((row) >= 0 && (row) < (capacity) ? (Py_ssize_t)(row) \
                                          : (Py_FatalError("row out of bounds"), (Py_ssize_t)0))
    #else
    #define LOOM_ROW(row, capacity) ((Py_ssize_t)(row))
    #endif
    #endif
    """
    Py_ssize_t checked_row "LOOM_ROW"(int row, int capacity)


cdef enum:
    MAX_NOTES = 4


# What travels with a row beside its values. Evaluating the row clears it.
cdef struct Annex:
    double waived  # the true violation, where constraint handling has set `violation` to 0
    # The next two are set just before a child meets the survival, and only if notes are reserved.
    int64_t serial  # counts the children from 1
    int64_t notes[MAX_NOTES]  # those of its Birth


@cython.final
cdef class Solutions:
    cdef readonly Space space
    cdef readonly int capacity
    cdef int m
    cdef int n_view
    cdef bint transformed
    # The arrays move when the table grows, so keep no pointer across `grow`.
    cdef Py_ssize_t stride  # words per row: the genome, then the problem's cache
    cdef uint64_t* rows
    cdef double* f  # m per row, minimised and always finite
    cdef double* view  # n_view per row: f after the objective transform, or f itself
    cdef double* violation  # 0 if it counts as feasible; infinite if the evaluation failed
    cdef int* rank  # with `score`, the rating that survival left: smaller is better
    cdef double* score
    cdef Annex* annex

    cdef int grow(self, int capacity) except -1 nogil
    cdef int check_range(self, int first, int count) except -1

    cdef inline uint64_t* genome(self, int row) noexcept nogil:
        return self.rows + checked_row(row, self.capacity) * self.stride

    cdef inline double* reals(self, int row) noexcept nogil:
        return <double*>(self.rows + checked_row(row, self.capacity) * self.stride)

    cdef inline int* order(self, int row) noexcept nogil:
        return <int*>(self.rows + checked_row(row, self.capacity) * self.stride)

    cdef inline double* f_of(self, int row) noexcept nogil:
        return self.f + checked_row(row, self.capacity) * self.m

    cdef inline double* view_of(self, int row) noexcept nogil:
        return self.view + checked_row(row, self.capacity) * self.n_view

    # Copies the genome and the cache only.
    cdef inline void inherit(self, int row, int parent) noexcept nogil:
        if row != parent:
            memcpy(self.genome(row), self.genome(parent), self.stride * sizeof(uint64_t))

    # Copies a whole solution from a table of the same layout, which may be this one.
    cdef void copy(self, int row, Solutions source, int source_row) noexcept nogil
