cimport cython

from paretoloom.components.core.component cimport Component
from paretoloom.components.core.novelty cimport Novelty
from paretoloom.components.core.slots cimport Archive, Transform
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.penalties cimport PenaltyDetector


@cython.final
cdef class Evaluator:
    cdef Transform transform
    cdef Archive archive
    cdef Novelty novelty
    cdef PenaltyDetector penalties  # None where nobody looks for penalty values
    cdef bint archived  # whether the archive kept the last row it was shown

    # Returns 0 if repeats are refused and the row's genome is one. Ask once before evaluating.
    cdef int admits(self, State state, int row) except -1 nogil
    # Evaluates and records rows; `count` must not exceed state.remaining().
    cdef int evaluate(self, State state, int first, int count) except -1 nogil
    # Shows rows with known values to the ideal point, the transform and the archive.
    cdef int record(self, State state, int first, int count) except -1 nogil
    cdef int credit(self, State state, int row) except -1 nogil
    cdef int review(self, State state, int end) except -1 nogil


# This slot's contract stands here because it alone may evaluate. Both methods default to nothing.
cdef class Improvement(Component):
    # After repair and before evaluation: changes the genome without spending evaluations.
    cdef int refine(self, State state, Birth* birth) except -1 nogil
    # After the brood's evaluation: leaves an evaluated solution in the child's row.
    cdef int search(self, State state, Evaluator evaluator, Birth* birth) except -1 nogil
