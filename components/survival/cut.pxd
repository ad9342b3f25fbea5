from libc.string cimport memset


cdef inline int find_cut(const int* rank, int count, int* sizes, int* places) noexcept nogil:
    """The rank in which the `places` run out. It leaves in `places` those that this rank gets.

    Ranks go from 0 to `count`, and `sizes` has room for one entry per rank.
    """
    cdef int row, cut = 0
    memset(sizes, 0, (count + 1) * sizeof(int))
    for row in range(count):
        sizes[rank[row]] += 1
    while sizes[cut] < places[0]:
        places[0] -= sizes[cut]
        cut += 1
    return cut
