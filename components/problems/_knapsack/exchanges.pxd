cimport cython
from libc.stdint cimport int64_t, uint64_t

from paretoloom.components.kernels.interrupt cimport Interrupt
from paretoloom.components.problems._knapsack.cheapest_subsets cimport CheapestSubsets
from paretoloom.components.problems._knapsack.priced_directions cimport PricedDirections
from paretoloom.components.problems.knapsack cimport Knapsack


@cython.final
cdef class ExchangeFinder:
    cdef Knapsack knapsack
    cdef PricedDirections directions
    cdef Interrupt interrupt
    cdef int most_subsets
    cdef double effort  # the work so far, in units that take about as long as an evaluation

    cdef const int[::1] usable  # the items that fit alone, grouped by kind
    cdef double[::1] gains  # by item
    cdef double[::1] costs
    cdef int[::1] items
    cdef double[::1] keys
    cdef CheapestSubsets leaving
    cdef CheapestSubsets entering
    cdef int[::1] by_cost  # the entering subsets
    cdef double[::1] sorted_costs
    cdef double[::1] table  # see entering_subsets.h
    cdef double[::1] room
    cdef int[::1] matches
    cdef uint64_t[::1] scratch

    cdef int count
    cdef int[:, ::1] pairs  # a leaving and an entering subset
    cdef double[::1] losses  # by pair: the fall in weighted profit
    cdef double[::1] spare

    # Finds up to `wanted` exchanges for a feasible row with updated sums and the minimised values
    # f, and returns their number.
    cdef int find(self, uint64_t* row, const double* f, int wanted) except -1 nogil
    # Makes one of them in the row, or takes it back.
    cdef void apply(self, uint64_t* row, int exchange) noexcept nogil

    cdef void stock(self, CheapestSubsets subsets, const uint64_t* row, bint packed) noexcept nogil
    cdef int tabulate(self) noexcept nogil
    cdef int pair(self, const int64_t* loads, int direction, int wanted) except -1 nogil
    cdef double prune(self, int wanted) noexcept nogil
