cimport cython
from libc.stdint cimport int64_t, uint64_t


cdef struct Offer:  # a subset that is not listed yet: `base` and the item at `place`
    double key
    int base
    int place


@cython.final
cdef class CheapestSubsets:
    cdef int c
    cdef int width
    cdef const int64_t* item_loads  # `width` apart
    cdef const int[::1] kinds  # by item: equal for items that are alike in every number
    # The items on offer, by place:
    cdef int n_items
    cdef int[::1] items
    cdef double[::1] keys
    cdef int[::1] other_kind  # the next place with an item of another kind
    # The list, by subset. Subset 0 is empty; any other is its base and its last item.
    cdef int count
    cdef int[::1] bases
    cdef int[::1] lasts
    cdef double[::1] gains
    cdef double[::1] costs
    cdef double[:, ::1] loads  # in the item table's whole units, so exact

    cdef int[::1] order
    cdef uint64_t[::1] scratch
    cdef double[:, ::1] heap_memory

    # Puts n items on offer, which must be grouped by kind, with a key >= 0 each.
    cdef void stock(self, const int* items, const double* keys, int n) noexcept nogil
    # Lists up to `wanted` subsets by ascending sum of keys, with `fee` added to each item's key.
    cdef void list_cheapest(
        self, int wanted, double fee, const double* gains, const double* costs
    ) noexcept nogil
