"""Choosing points one at a time, each the one that adds most hypervolume.

A point is the box from the origin to its `corner`, which is the reference point minus the point.
Both functions take the rows in `first` before all others, and return up to `count` rows in the
order of their choice.
"""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport uint64_t
from libc.string cimport memcpy, memset

from paretoloom.components.kernels.bits cimport hamming
from paretoloom.components.kernels.interrupt cimport Interrupt

import numpy as np

from paretoloom.components import checks

cdef enum:
    BLOCK = 64  # neighbouring candidates that are updated, or passed over, together
    WORDS = 16
    SAMPLES = 64 * WORDS


def by_exact_gains(corners, Py_ssize_t count, first, double work_limit):
    """Stops early once it has done `work_limit` units of work, each about 50 nanoseconds."""
    corners, count = checked(corners, count, first)
    order = by_neighbourhood(corners)
    cdef Gains gains = Gains(corners[order], count, work_limit)
    places = np.argsort(order)
    chosen = list(first)
    for row in first:
        if not gains.take(places[row]):
            return chosen
    while len(chosen) < count:
        place = gains.best()
        chosen.append(int(order[place]))
        if len(chosen) < count and not gains.take(place):
            break
    return chosen


cdef checked(corners, count, first):
    corners = checks.array("corners", corners, 2)
    count = min(count, len(corners))
    rows = {row for row in first if 0 <= row < len(corners)}
    if corners.min() <= 0 or not len(rows) == len(first) <= count:
        raise ValueError("the corners must be positive, and `first` at most `count` of their rows")
    return corners, count


cdef by_neighbourhood(corners):
    """An order in which each block is a leaf of a k-d tree."""
    order, parts = np.arange(len(corners)), [(0, len(corners))]
    while parts:
        start, end = parts.pop()
        if end - start > BLOCK:
            rows, half = order[start:end], (end - start + 2 * BLOCK - 1) // (2 * BLOCK) * BLOCK
            few = corners[rows[::1 + len(rows) // 32]]
            widest = (few.max(axis=0) - few.min(axis=0)).argmax()
            order[start:end] = rows[corners[rows, widest].argpartition(half)]
            parts += [(start, start + half), (start + half, end)]
    return order


@cython.final
cdef class Gains:
    """What each candidate would add.

    Taking one cuts the region that it newly covers into boxes, and takes each box off the gains of
    the candidates that reach into it.
    """

    cdef int m
    cdef int n_taken
    cdef double work_left
    cdef double[:, :, ::1] columns  # by block, objective and lane
    cdef double[:, ::1] gains  # by block and lane
    cdef double[:, ::1] tops  # by block: the largest of its corners in each objective
    cdef double[::1] bounds  # by block: at least its largest gain
    cdef double[:, ::1] taken
    cdef int[::1] taken_order
    cdef int[::1] block_order
    cdef double[:, ::1] path  # at each depth, the box's low sides and then its high sides
    cdef Interrupt interrupt

    def __cinit__(self, corners, int count, double work_limit):
        n, self.m = corners.shape
        padded = np.vstack([corners, np.zeros((-n % BLOCK, self.m))])
        gains = padded.prod(axis=1)
        gains[n:] = -np.inf
        columns = np.ascontiguousarray(padded.reshape(-1, BLOCK, self.m).transpose(0, 2, 1))
        self.columns, self.tops = columns, columns.max(axis=2)
        self.gains, self.bounds = gains.reshape(-1, BLOCK), np.full(len(columns), np.inf)
        self.taken = np.empty((count, self.m))
        self.taken_order = np.arange(count + 1, dtype=np.intc)
        self.block_order = np.arange(len(columns), dtype=np.intc)
        self.path = np.empty((count + 2, 2 * self.m))
        self.work_left, self.interrupt = work_limit, Interrupt()

    cdef int best(self) noexcept:
        cdef int block, lane, place = 0
        cdef double most = -INFINITY
        for block in range(self.bounds.shape[0]):
            if self.bounds[block] > most:
                self.bounds[block] = -INFINITY
                for lane in range(BLOCK):
                    self.bounds[block] = max(self.bounds[block], self.gains[block, lane])
                    if self.gains[block, lane] > most:
                        most, place = self.gains[block, lane], block * BLOCK + lane
        return place

    cdef int take(self, int place) except -1:
        """Returns 0 if the work ran out, after which the gains are wrong."""
        cdef int k, block = place // BLOCK, lane = place % BLOCK
        for k in range(self.m):
            self.path[0, k] = 0
            self.path[0, self.m + k] = self.taken[self.n_taken, k] = self.columns[block, k, lane]
        self.gains[block, lane] = -INFINITY
        self.split(0, self.n_taken, self.bounds.shape[0])
        self.n_taken += 1
        return self.work_left >= 0

    cdef int split(self, int depth, int n_taken, int n_blocks) except -1 nogil:
        """Into the box at `depth` reach the first so many of `taken_order` and `block_order`."""
        cdef int i, k, m = self.m
        cdef double* low = &self.path[depth, 0]
        cdef double* high = low + m
        cdef const double* pivot = NULL
        cdef const double* corner
        cdef double volume, most = -1
        self.interrupt.poll()
        self.work_left -= (n_taken * m + n_blocks) / 16.0
        if n_taken == 0:
            for i in range(n_blocks):
                self.subtract(self.block_order[i], low, high)
            self.work_left -= n_blocks * m
            return 0
        for i in range(n_taken):
            corner, volume = &self.taken[self.taken_order[i], 0], 1
            for k in range(m):
                volume *= min(corner[k], high[k]) - low[k]
            if volume > most:
                pivot, most = corner, volume
        # Part k lies beyond the pivot in objective k, and within it in all the earlier ones.
        for k in range(m):
            if pivot[k] < high[k] and self.work_left >= 0:
                memcpy(&self.path[depth + 1, 0], low, 2 * m * sizeof(double))
                self.path[depth + 1, k] = high[k] = pivot[k]
                self.split(
                    depth + 1,
                    move_to_front(self.taken, &self.taken_order[0], n_taken, k, pivot[k]),
                    move_to_front(self.tops, &self.block_order[0], n_blocks, k, pivot[k]),
                )
        return 0

    cdef void subtract(self, int block, const double* low, const double* high) noexcept nogil:
        cdef double overlap[BLOCK]
        cdef double* gains = &self.gains[block, 0]
        cdef const double* column
        cdef double start, end
        cdef int k, lane
        for lane in range(BLOCK):
            overlap[lane] = 1
        for k in range(self.m):
            column, start, end = &self.columns[block, k, 0], low[k], high[k]
            for lane in range(BLOCK):
                overlap[lane] *= max(min(column[lane], end) - start, 0.0)
        for lane in range(BLOCK):
            gains[lane] -= overlap[lane]


cdef inline int move_to_front(
    double[:, ::1] rows, int* order, int n, int k, double limit
) noexcept nogil:
    """Those of the first n rows that pass the limit in objective k; returns their number."""
    cdef int i, count = 0
    for i in range(n):
        if rows[order[i], k] > limit:
            order[i], order[count] = order[count], order[i]
            count += 1
    return count


def by_sampled_gains(corners, Py_ssize_t count, first):
    """A gain is estimated from the samples in a point's own box that are not covered yet.

    All boxes share one Latin hypercube, so a table gives the samples below any value as a bit mask.
    Gains only fall, and so a candidate is updated only when its old gain could still win (lazy
    greedy selection). Stops early if no sample is left.
    """
    corners, count = checked(corners, count, first)
    rng, (n, m) = np.random.default_rng(1), corners.shape
    order = rng.permutation(n)  # in a sorted front, each candidate would beat the one before it
    masks = np.zeros((m, SAMPLES + 1, WORDS), np.uint64)
    for table in masks:
        samples = rng.permutation(SAMPLES)
        table[np.arange(1, SAMPLES + 1), samples // 64] = 1 << (samples % 64).astype(np.uint64)
    cdef uint64_t[:, :, ::1] below = np.bitwise_or.accumulate(masks, axis=1)
    cdef double[:, ::1] boxes = corners[order]
    cdef double[::1] volumes = corners[order].prod(axis=1)
    cdef double[::1] gains = np.array(volumes)
    cdef uint64_t[:, ::1] uncovered = np.full((n, WORDS), 2**64 - 1, np.uint64)
    cdef int[::1] seen = np.zeros(n, np.intc)  # how many of the chosen a gain takes into account
    cdef Py_ssize_t[::1] chosen = np.empty(count, np.intp)
    cdef Py_ssize_t i, best, n_chosen = 0
    cdef uint64_t nothing[WORDS]
    cdef double most
    cdef Interrupt interrupt = Interrupt()
    memset(nothing, 0, sizeof(nothing))
    for i in np.argsort(order)[list(first)]:
        chosen[n_chosen], gains[i] = i, 0
        n_chosen += 1
    with nogil:
        while n_chosen < count:
            most, best = 0, -1
            for i in range(gains.shape[0]):
                while gains[i] > most and seen[i] < n_chosen:
                    cover(&uncovered[i, 0], &boxes[i, 0], &boxes[chosen[seen[i]], 0], below)
                    seen[i] += 1
                    if seen[i] % 8 == 0 or seen[i] == n_chosen:
                        gains[i] = volumes[i] * hamming(&uncovered[i, 0], nothing, WORDS) / SAMPLES
                if gains[i] > most:
                    most, best = gains[i], i
                if i % 1024 == 0:
                    interrupt.poll()
            if best < 0:
                break
            chosen[n_chosen], gains[best] = best, 0
            n_chosen += 1
    return order[np.asarray(chosen)[:n_chosen]].tolist()


cdef inline void cover(
    uint64_t* uncovered, const double* corner, const double* other, uint64_t[:, :, ::1] below
) noexcept nogil:
    cdef uint64_t inside[WORDS]
    cdef const uint64_t* mask
    cdef int k, w
    memcpy(inside, uncovered, sizeof(inside))
    for k in range(below.shape[0]):
        mask = &below[k, <int>(SAMPLES * min(other[k] / corner[k], 1.0) + 0.5), 0]
        for w in range(WORDS):
            inside[w] &= mask[w]
    for w in range(WORDS):
        uncovered[w] ^= inside[w]
