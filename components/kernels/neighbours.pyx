"""Nearest neighbours, for the neighbourhoods of weight vectors."""

from libc.math cimport INFINITY

from paretoloom.components.kernels.dominance cimport squared_distance
from paretoloom.components.kernels.interrupt cimport Interrupt

import numpy as np

from paretoloom.components import checks
from paretoloom.components.limits import check_table_size


cdef struct Candidate:
    double distance
    Py_ssize_t row


cdef inline bint farther(Candidate a, Candidate b) noexcept nogil:
    return a.distance > b.distance or (a.distance == b.distance and a.row > b.row)


cdef inline void replace_farthest(Candidate* heap, int size, Candidate new) noexcept nogil:
    cdef int at = 0, child = 1
    while child < size:
        child += child + 1 < size and farther(heap[child + 1], heap[child])
        if not farther(heap[child], new):
            break
        heap[at] = heap[child]
        at = child
        child = 2 * at + 1
    heap[at] = new


def nearest_neighbours(points, count, Interrupt interrupt=None):
    """For each row of `points`, the `count` nearest rows: itself, then by distance, then by index.

    Walks outward along the first coordinate until no nearer point can follow: O(n count) in two
    dimensions and O(n² m) at worst.
    """
    given = checks.array("points", points, 2)
    cdef Py_ssize_t[::1] rows = np.argsort(given[:, 0], kind="stable")
    cdef double[:, ::1] p = given[rows]
    cdef int n = p.shape[0], m = p.shape[1], size = checks.integer("count", count, 1, n)
    cdef int[:, ::1] nearest = np.zeros((n, size), np.intc)
    cdef double[::1] storage = np.zeros(2 * size)
    cdef Candidate* heap = <Candidate*>&storage[0]
    cdef Candidate new
    cdef int i, j, step, other, side
    cdef bint open_side
    interrupt = interrupt or Interrupt()
    with nogil:
        for i in range(n):
            for j in range(size):
                heap[j].distance = INFINITY
                heap[j].row = n
            new.distance = -1
            new.row = rows[i]
            replace_farthest(heap, size, new)
            for step in range(1, n):
                open_side = False
                for side in range(2):
                    other = i + step if side else i - step
                    if 0 <= other < n and (p[other, 0] - p[i, 0]) ** 2 <= heap[0].distance:
                        open_side = True
                        new.distance = squared_distance(&p[i, 0], &p[other, 0], m)
                        new.row = rows[other]
                        if farther(heap[0], new):
                            replace_farthest(heap, size, new)
                if not open_side:
                    break
            for j in range(size - 1, -1, -1):
                nearest[rows[i], j] = heap[0].row
                replace_farthest(heap, j, heap[j])
            interrupt.poll()
    return np.asarray(nearest)


def neighbourhoods(weights, count, key):
    """`nearest_neighbours` of weight vectors. An error names `key` as the source of `count`."""
    n = len(weights)
    check_table_size(f"{n:,} neighbourhoods of {count:,}", 4 * n * count, f"lower {key}")
    # On a grid, equal distances tie exactly and not by the luck of rounding.
    spacing = np.diff(np.unique(weights), prepend=0)
    unit = spacing[spacing > 0].min()
    grid = np.rint(weights / unit)
    on_grid = np.allclose(grid * unit, weights, rtol=0, atol=1e-9)
    return nearest_neighbours(grid if on_grid else weights, count)
