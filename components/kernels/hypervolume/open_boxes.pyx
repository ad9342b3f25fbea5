"""The region that a front leaves undominated, as boxes, and the volume expected of a new point."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from paretoloom.components.kernels.random cimport Rng, seed_rng, uniform

import numpy as np


cdef extern from "paretoloom/components/kernels/hypervolume/open_boxes.h" nogil:
    enum: POINTS_AT_ONCE "LOOM_POINTS_AT_ONCE"
    int expected_volumes "loom_expected_volumes"(
        const double* knots, const double* slopes, const int* starts, int m, const int* boxes,
        const double* weights, int n_boxes, const double* means, const double* deviations,
        int count, double* gains, double* lengths,
    )


@cython.final
cdef class OpenBoxes:
    """Disjoint boxes that fill what minimised points leave undominated.

    Each objective has rising `knots`, the last of which is the reference value. `ranks` gives each
    coordinate of each point as the position of a knot below that. `slopes` is what a unit of length
    counts for on the way up to each knot.

    The region is split around its most dominant point, and each part again.
    Where that gives more than `limit` boxes, the small parts are kept by chance and weighted, so
    that volumes are right on average. Dominated and repeated points change nothing.
    """

    cdef int count
    cdef bint exact
    cdef int m
    cdef int limit
    cdef Rng rng
    cdef int[::1] starts  # of each objective's knots; the first of them is minus infinity
    cdef double[::1] knots
    cdef double[::1] slopes
    cdef double[::1] masses  # the length that a typical point dominates up to each knot
    cdef int[:, ::1] points
    cdef int[::1] order
    cdef int[:, ::1] path  # the box at each depth, as a low and a high knot per objective
    cdef int[:, ::1] boxes
    cdef double[::1] weights

    def __cinit__(self, ranks, knots, slopes, int limit, uint64_t seed):
        sizes = np.array([len(row) for row in knots])
        ranks = np.asarray(ranks, np.intc).reshape(-1, len(sizes))
        if [len(row) for row in slopes] != sizes.tolist() or limit < 1 or sizes.min() < 1 or (
            (ranks < 0) | (ranks >= sizes - 1)
        ).any():
            raise ValueError("the ranks, knots and slopes do not fit each other")
        self.m, self.limit = len(sizes), limit
        starts = np.concatenate([[0], np.cumsum(sizes + 1)]).astype(np.intc)
        self.starts, self.points = starts, np.ascontiguousarray(ranks + starts[:self.m] + 1)
        self.knots = np.concatenate([part for row in knots for part in ([-np.inf], row)])
        self.slopes = np.concatenate([part for row in slopes for part in ([0.0], row)])
        self.order = np.arange(len(ranks) + 1, dtype=np.intc)
        self.path = np.empty((len(ranks) + 2, 2 * self.m), np.intc)
        self.boxes, self.weights = np.empty((limit, 2 * self.m), np.intc), np.empty(limit)
        seed_rng(&self.rng, seed, 0)
        self.weigh_knots()
        self.decompose()

    cdef weigh_knots(self):
        cdef int k, j, first, end
        cdef double length
        self.masses = np.zeros(self.starts[self.m])
        for k in range(self.m):
            first, end = self.starts[k] + 1, self.starts[k + 1]
            for j in range(first + 1, end):
                length = self.slopes[j] * (self.knots[j] - self.knots[j - 1])
                self.masses[j] = self.masses[j - 1] + length * (j - first) / (end - first)
            length = self.masses[end - 1] or 1
            for j in range(first, end):
                self.masses[j] = 0.02 + self.masses[j] / length + 1e-9 * (j - first)

    cdef void decompose(self) noexcept:
        cdef double quota = 16.0 * self.limit
        if not self.cover(INFINITY):
            while not self.cover(quota):
                quota /= 2

    cdef bint cover(self, double quota) noexcept:
        cdef int k
        for k in range(self.m):
            self.path[0, 2 * k], self.path[0, 2 * k + 1] = self.starts[k], self.starts[k + 1] - 1
        self.count, self.exact = 0, quota == INFINITY
        return self.split(0, self.points.shape[0], quota, 1)

    cdef bint split(self, int depth, int n, double quota, double weight) noexcept:
        """Cover the box at `depth`, into which the first n points of `order` reach.

        `quota` is the number of boxes that it may become. Returns False if the limit is passed.
        """
        cdef int* box = &self.path[depth, 0]
        cdef int* part = &self.path[depth + 1, 0]
        cdef const int* pivot
        cdef int k, reaching
        cdef double share, total
        if n == 0:
            if self.count == self.limit:
                return False
            memcpy(&self.boxes[self.count, 0], box, 2 * self.m * sizeof(int))
            self.weights[self.count] = weight
            self.count += 1
            return True
        pivot = self.most_dominant(box, n)
        # Part k lies below the pivot in objective k, and above it in all the earlier ones.
        share = 1
        for k in range(self.m):
            share *= 1 - self.share_below(box, k, pivot[k])
        total = max(1 - share, 1e-12)
        for k in range(self.m):
            if pivot[k] <= box[2 * k]:
                continue
            share = self.share_below(box, k, pivot[k])
            memcpy(part, box, 2 * self.m * sizeof(int))
            part[2 * k + 1] = box[2 * k] = pivot[k]
            share, total = share / total, total / max(1 - share, 1e-12)
            share = INFINITY if self.exact else quota * share
            if share < 1 and uniform(&self.rng) >= share:
                continue
            reaching = self.move_to_front(n, k, pivot[k])
            if not self.split(depth + 1, reaching, max(share, 1.0), weight / min(share, 1.0)):
                return False
        return True

    cdef inline double share_below(self, const int* box, int k, int knot) noexcept:
        cdef double low = self.masses[box[2 * k]]
        return max(self.masses[knot] - low, 0.0) / (self.masses[box[2 * k + 1]] - low)

    cdef const int* most_dominant(self, const int* box, int n) noexcept:
        cdef int i, k
        cdef double mass, most = -1
        cdef const int* point
        cdef const int* best = NULL
        for i in range(n):
            point, mass = &self.points[self.order[i], 0], 1
            for k in range(self.m):
                mass *= self.masses[box[2 * k + 1]] - self.masses[max(point[k], box[2 * k])]
            if best == NULL or mass > most:
                best, most = point, mass
        return best

    cdef int move_to_front(self, int n, int k, int knot) noexcept:
        """Those of the first n points that lie below the knot; returns their number."""
        cdef int i, count = 0
        for i in range(n):
            if self.points[self.order[i], k] < knot:
                self.order[i], self.order[count] = self.order[count], self.order[i]
                count += 1
        return count

    def expected_volume(self, means, deviations):
        """For each row, the mean volume that a point with independent normal coordinates adds."""
        cdef int count = len(means)
        cdef int padded = max(count + POINTS_AT_ONCE - 1, POINTS_AT_ONCE)
        padded -= padded % POINTS_AT_ONCE
        both, gains = np.ones((2, self.m, padded)), np.zeros(padded)
        both[0, :, :count], both[1, :, :count] = np.transpose(means), np.transpose(deviations)
        cdef double[:, :, ::1] columns = both
        cdef double[::1] out = gains
        cdef double[::1] lengths = np.empty(self.starts[self.m] * POINTS_AT_ONCE)
        expected_volumes(
            &self.knots[0], &self.slopes[0], &self.starts[0], self.m, &self.boxes[0, 0],
            &self.weights[0], self.count, &columns[0, 0, 0], &columns[1, 0, 0], padded,
            &out[0], &lengths[0],
        )
        return gains[:count]
