"""The one way to an evaluation, so that each is counted, screened and offered to the archive."""

cimport cython
from libc.math cimport INFINITY, isfinite
from libc.string cimport memset

from paretoloom.components.core.component cimport Component
from paretoloom.components.core.novelty cimport Novelty
from paretoloom.components.core.slots cimport Archive, Transform
from paretoloom.components.core.solutions cimport Annex
from paretoloom.components.core.state cimport Birth, State


cdef inline bint all_finite(const double* values, int count) noexcept nogil:
    cdef int k
    cdef bint finite = True
    for k in range(count):
        finite &= isfinite(values[k]) != 0
    return finite


cdef inline void clear(double* values, int count) noexcept nogil:
    cdef int k
    for k in range(count):
        values[k] = 0


cdef int overspent() except -1 with gil:
    raise RuntimeError("a component evaluated past the budget; it must heed state.remaining()")


@cython.final
cdef class Evaluator:
    def __cinit__(self, Transform transform, Archive archive, Novelty novelty):
        self.transform = transform
        self.archive = archive
        self.novelty = novelty

    cdef int admits(self, State state, int row) except -1 nogil:
        if self.novelty is None:
            return 1
        return self.novelty.add(state.pool.genome(row), state.space.words)

    cdef int evaluate(self, State state, int first, int count) except -1 nogil:
        cdef int row
        if count == 0:
            return 0
        if count > state.budget - state.evaluations:
            overspent()
        for row in range(first, first + count):
            state.pool.violation[row] = 0
        state.problem.evaluate_rows(state.pool, first, count, &state.scratch[0])
        state.evaluations += count
        state.failures += self.record(state, first, count)
        return 0

    cdef int record(self, State state, int first, int count) except -1 nogil:
        """Returns the number of failed rows, which it gives finite values for the kernels."""
        cdef int row, k, failed = 0, m = state.m
        cdef double* f
        cdef double* violation = state.pool.violation
        cdef double* ideal = &state.ideal[0]
        cdef bint finite
        memset(state.pool.annex + first, 0, count * sizeof(Annex))
        for row in range(first, first + count):
            f = state.pool.f_of(row)
            finite = all_finite(f, m) and 0 <= violation[row] < INFINITY
            if finite and self.transform is not None:
                self.transform.apply(f, state.pool.view_of(row))
                finite = all_finite(state.pool.view_of(row), state.n_view)
            self.archived = False
            if not finite:
                clear(f, m)
                clear(state.pool.view_of(row), state.n_view)
                violation[row] = INFINITY
                failed += 1
            elif violation[row] == 0:
                for k in range(m):
                    if f[k] < ideal[k]:
                        ideal[k] = f[k]
                        state.ideal_revision += 1
                if self.archive is not None:
                    self.archived = self.archive.offer(state, row)
                    if row & 63 == 63:
                        state.interrupt.poll()
        return failed


cdef class Improvement(Component):
    """Local search on the child?"""

    cdef int refine(self, State state, Birth* birth) except -1 nogil:
        return 0

    cdef int search(self, State state, Evaluator evaluator, Birth* birth) except -1 nogil:
        return 0
