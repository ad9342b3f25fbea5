cimport cython
from libc.stdint cimport int64_t, uint64_t

from paretoloom.components.core.base_problem cimport BaseProblem
from paretoloom.components.core.solutions cimport MAX_NOTES, Solutions
from paretoloom.components.core.space cimport Space
from paretoloom.components.kernels.interrupt cimport Interrupt
from paretoloom.components.kernels.random cimport Rng


cdef enum:
    MAX_PARENTS = 8


# The record that a child carries from slot to slot.
cdef struct Birth:
    int row
    int n_parents  # 0 in the first population
    int parents[MAX_PARENTS]
    int subproblem  # -1 unless the weights define subproblems
    bint local  # False if it was mated outside its subproblem's neighbourhood
    const double* weight  # one value per objective; equal weights when there are none
    # Words that a variation has reserved by `reserve_note`; 0 unless it wrote them in `vary`.
    int64_t notes[MAX_NOTES]
    bint survived  # for Variation.after_survival: whether survival has kept the child


@cython.final
cdef class State:
    cdef readonly BaseProblem problem
    cdef readonly Space space
    cdef readonly object parts  # the Composition, for finding other slots while binding
    cdef readonly Interrupt interrupt
    cdef Rng rng

    # Rows 0..size-1 are the population, the brood follows at once, and reserved rows lie beyond
    # `merged_capacity`. `size` is 0 while the first population is made.
    cdef readonly Solutions pool
    cdef readonly int size
    cdef readonly int population  # the size that the user asked for
    cdef readonly int brood  # the most children per step
    cdef readonly int merged_capacity  # the most rows that population and brood fill together
    cdef readonly int m
    cdef readonly int n_view
    cdef Birth* births  # the child in row size + i has births[i]
    cdef int64_t revision  # rises when the population changes
    cdef void* rated_by  # the tag of the fitness in pool.rank and pool.score, or NULL

    cdef readonly int64_t evaluations
    cdef readonly int64_t budget
    cdef readonly int64_t failures
    cdef readonly int64_t steps
    cdef bint stopped
    cdef readonly str stop_reason

    cdef double[::1] ideal  # the best of each objective over feasible solutions; else infinite
    cdef int64_t ideal_revision  # 0 until a solution is feasible
    cdef double[::1] nadir  # see update_nadir
    cdef int64_t nadir_revision

    cdef const double[:, ::1] weights  # one row per subproblem, or one row
    cdef const int[:, ::1] neighbours  # of each subproblem, nearest first
    cdef uint64_t[::1] scratch  # the problem's

    cdef readonly int n_notes  # reserved so far
    cdef int64_t n_stamped  # the serial of the latest child
    cdef readonly double tolerance  # the greatest violation that is waived at present
    cdef double[::1] fences  # by objective, the least value that is a penalty; else infinite

    # Sets `nadir` to the worst of each objective over the feasible population, or to -infinity.
    cdef void update_nadir(self) noexcept nogil
    # Makes the marked ones of the first `count` rows the population. Members that stay keep
    # their rows while the size does not fall.
    cdef void retain(self, const unsigned char* keep, int count) noexcept nogil
    # Makes the first `count` rows count as feasible where their violation is within `tolerance`.
    # The rows before `first` must have been judged by the call before.
    cdef void waive(self, double tolerance, int first, int count) noexcept nogil
    # Before survival: gives the children's rows their serials and notes.
    cdef void stamp(self, int n_children) noexcept nogil
    # After survival: sets `survived` for those children that are in the population.
    cdef void mark_survivors(self, int n_children) noexcept nogil

    cdef inline int64_t remaining(self) noexcept nogil:
        return 0 if self.stopped else self.budget - self.evaluations
