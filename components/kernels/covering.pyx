"""The points that no other one covers, for large sets in any number of objectives.

Points are taken a block at a time. For each objective, a table gives the block's points below any
value as a bit mask, so that one point meets a whole block in m lookups: O(m n² / 64) at worst.
"""

from libc.stdint cimport uint16_t, uint64_t
from libc.string cimport memcpy, memset

from paretoloom.components.kernels.bits cimport flip
from paretoloom.components.kernels.interrupt cimport Interrupt

import numpy as np

cdef enum:
    WORDS = 16
    BLOCK = 64 * WORDS
    Z_BITS = 12


def nondominated_rows(points):
    """The rising numbers of the non-dominated, minimised points; of equal ones, the first."""
    rank, reach = ranked(points, 0)
    return sift(rank, reach, z_order(reach))


cdef z_order(reach):
    """It puts no point after one that it dominates, and keeps each block in a small region."""
    n, m = reach.shape
    keys = np.zeros(n, np.int64)
    for bit in range(Z_BITS):
        keys = 2 * keys + (((reach[:, bit % m] - np.int64(1)) << (1 + bit // m)) // n & 1)
    return np.argsort(keys * (n * m + 1) + reach.sum(axis=1), kind="stable")


def uncovered_rows(points, tolerances, order):
    """Go through the points in this order, and keep each that no kept one covers.

    A point covers another if it is worse by at most the tolerance in each minimised objective.
    """
    rank, reach = ranked(points, tolerances)
    order = np.asarray(order, np.intp)
    if not np.array_equal(np.sort(order), np.arange(len(points))):
        raise ValueError("the order must name each point once")
    return sift(rank, reach, order)


cdef ranked(points, tolerances):
    """Each value's place in its column, and the number of values there that cover it."""
    points = np.asarray(points, np.float64)
    if points.ndim != 2 or not points.shape[1] or not np.isfinite(points).all():
        raise ValueError("points must be rows of finite numbers")
    rank, reach = np.empty((2, points.shape[1], len(points)), np.intc)
    for k, tolerance in enumerate(np.broadcast_to(tolerances, points.shape[1])):
        column = np.ascontiguousarray(points[:, k])
        order = column.argsort()
        rising = column[order]
        rank[k][order] = np.arange(len(points))
        reach[k][order] = rising.searchsorted(rising + tolerance, "right")
    return rank.T, reach.T


cdef sift(rank, given_reach, order):
    cdef Py_ssize_t n = len(order), m = rank.shape[1], first = 0, end, i, count, settled
    cdef Py_ssize_t[::1] rows = np.array(order, np.intp)
    cdef int[:, ::1] reach = np.ascontiguousarray(given_reach[order])  # moves along with `rows`
    cdef uint16_t[:, ::1] below = np.empty((m, n + 1), np.uint16)
    cdef uint64_t[:, :, ::1] masks = np.empty((m, BLOCK + 1, WORDS), np.uint64)
    cdef uint64_t kept[WORDS]
    cdef int[::1] lowest
    cdef Interrupt interrupt = Interrupt()
    while first < n:
        end = min(first + BLOCK, n)
        block = rank[np.asarray(rows[first:end])]
        tabulate(block, below, masks)
        lowest = block.min(axis=0)
        memset(kept, 0, sizeof(kept))
        count = settled = first
        with nogil:
            for i in range(first, n):
                if not (
                    reaches(&reach[i, 0], &lowest[0], m)
                    and is_covered(&reach[i, 0], kept, below, masks)
                ):
                    if i < end:
                        flip(kept, i - first)
                        settled += 1
                    rows[count] = rows[i]
                    if count != i:
                        memcpy(&reach[count, 0], &reach[i, 0], m * sizeof(int))
                    count += 1
            interrupt.poll()
        first, n = settled, count
    return np.sort(np.asarray(rows)[:n])


cdef tabulate(ranks, uint16_t[:, ::1] below, uint64_t[:, :, ::1] masks):
    """`below` counts the block's points under each rank, and `masks` names that many lowest."""
    cdef Py_ssize_t[:, :] order = ranks.argsort(axis=0)
    cdef int[:, :] rank = ranks
    cdef Py_ssize_t k, j, place, last, count = rank.shape[0]
    cdef uint16_t* counts
    for k in range(rank.shape[1]):
        memset(&masks[k, 0, 0], 0, 8 * WORDS)
        counts, last = &below[k, 0], -1
        for j in range(count):
            for place in range(last + 1, rank[order[j, k], k] + 1):
                counts[place] = j
            last = rank[order[j, k], k]
            memcpy(&masks[k, j + 1, 0], &masks[k, j, 0], 8 * WORDS)
            flip(&masks[k, j + 1, 0], order[j, k])
        for place in range(last + 1, below.shape[1]):
            counts[place] = count


cdef inline bint reaches(const int* reach, const int* lowest, Py_ssize_t m) noexcept nogil:
    cdef int k, misses = 0
    for k in range(m):
        misses += reach[k] <= lowest[k]
    return misses == 0


cdef inline bint is_covered(
    const int* reach, const uint64_t* kept, uint16_t[:, ::1] below, uint64_t[:, :, ::1] masks
) noexcept nogil:
    cdef uint64_t left[WORDS]
    cdef uint64_t any_left
    cdef const uint64_t* mask
    cdef int k, w
    memcpy(left, kept, sizeof(left))
    for k in range(below.shape[0]):
        mask, any_left = &masks[k, below[k, reach[k]], 0], 0
        for w in range(WORDS):
            left[w] &= mask[w]
            any_left |= left[w]
        if not any_left:
            return False
    return True
