"""Local principal component analysis (Kambhatla and Leen, 1997)."""

cimport cython
from libc.math cimport INFINITY, fabs, sqrt
from libc.string cimport memcpy, memset

from paretoloom.components.kernels.interrupt cimport Interrupt
from paretoloom.components.kernels.random cimport Rng, below, seed_rng, uniform

import numpy as np

from paretoloom.components import checks
from paretoloom.components.limits import check_table_size


cdef extern from "paretoloom/components/kernels/local_pca_model.h" nogil:
    double dot "loom_dot"(const double* a, const double* b, int width)
    double project "loom_project"(
        const double* x, const double* centre, const double* axis, int width
    )
    double squared_residual "loom_squared_residual"(
        const double* x, const double* centre, const double* axes, int d, int width
    )
    int apply_covariance "loom_apply_covariance"(
        const double* points, const int* rows, int count, const double* centre,
        const double* axis, int width, double* out,
    )


cdef enum:
    MOST_ROUNDS = 50
    REFINEMENTS_PER_ROUND = 3
    FINAL_REFINEMENTS = 30


@cython.final
cdef class LocalPCAModel:
    """Fits flat clusters of `d` dimensions to up to `capacity` points of `n` coordinates.

    Like k-means, it alternates between giving each point to the nearest cluster and refitting the
    clusters. Axes come from orthogonal iteration on the points themselves: no n × n matrix is
    formed, so a round is O(points · clusters · d · n), and no LAPACK makes the bits vary.
    """

    def __cinit__(self, int capacity, int n, int d, int n_clusters, Interrupt interrupt not None):
        self.n, self.width, self.d, self.n_clusters = n, (n + 3) // 4 * 4, d, n_clusters
        self.interrupt = interrupt
        check_table_size(
            f"a model of {n_clusters:,} pieces",
            8 * (<object>n_clusters * (d + 2) + capacity) * self.width,
            "use fewer pieces or a smaller population",
        )
        self.points = np.zeros((capacity, self.width))
        self.sizes, self.starts = np.zeros((2, n_clusters), np.intc)
        self.members, self.labels = np.zeros((2, capacity), np.intc)
        self.centres = np.zeros((n_clusters, self.width))
        self.axes = np.zeros((n_clusters, d + 1, self.width))
        self.lows, self.highs = np.zeros((2, n_clusters, d + 1))
        self.noise = np.zeros(n_clusters)
        self.spare = np.zeros(self.width)

    cdef int fit(self, int count, Rng* rng) except -1 nogil:
        cdef int cluster, _round, _step
        cdef size_t row_bytes = self.width * sizeof(double)
        cdef bint moved
        for cluster in range(self.n_clusters):
            memcpy(&self.centres[cluster, 0], &self.points[below(rng, count), 0], row_bytes)
            memset(&self.axes[cluster, 0, 0], 0, self.d * row_bytes)
            self.sizes[cluster] = 1
        memset(&self.labels[0], -1, count * sizeof(int))
        for _round in range(MOST_ROUNDS):
            moved = self.reassign_points(count) and _round < MOST_ROUNDS - 1
            for cluster in range(self.n_clusters):
                if self.sizes[cluster]:
                    self.recentre(cluster)
                    for _step in range(REFINEMENTS_PER_ROUND if moved else FINAL_REFINEMENTS):
                        if not self.refine_axes(cluster, rng):
                            break
                self.interrupt.poll()
            if not moved:
                break
        for cluster in range(self.n_clusters):
            if self.sizes[cluster]:
                self.measure_extent(cluster)
        return 0

    cdef int nearest(self, const double* point) noexcept nogil:
        cdef int cluster, best = 0
        cdef double distance, least = INFINITY
        for cluster in range(self.n_clusters):
            if self.sizes[cluster]:
                distance = squared_residual(
                    point, &self.centres[cluster, 0], &self.axes[cluster, 0, 0], self.d, self.width
                )
                best += (cluster - best) & -<int>(distance < least)
                least = min(least, distance)
        return best

    cdef bint reassign_points(self, int count) noexcept nogil:
        """Give each point to its nearest cluster; returns whether any changed sides."""
        cdef int i, cluster, end = 0
        cdef bint moved = False
        for i in range(count):
            cluster = self.nearest(&self.points[i, 0])
            moved |= cluster != self.labels[i]
            self.labels[i] = cluster
        memset(&self.sizes[0], 0, self.n_clusters * sizeof(int))
        for i in range(count):
            self.sizes[self.labels[i]] += 1
        for cluster in range(self.n_clusters):
            end += self.sizes[cluster]
            self.starts[cluster] = end
        for i in range(count):
            self.starts[self.labels[i]] -= 1
            self.members[self.starts[self.labels[i]]] = i
        return moved

    cdef void recentre(self, int cluster) noexcept nogil:
        cdef double* centre = &self.centres[cluster, 0]
        cdef const double* point
        cdef int i, member, size = self.sizes[cluster]
        memset(centre, 0, self.width * sizeof(double))
        for member in range(size):
            point = &self.points[self.members[self.starts[cluster] + member], 0]
            for i in range(self.width):
                centre[i] += point[i]
        for i in range(self.width):
            centre[i] /= size

    cdef bint refine_axes(self, int cluster, Rng* rng) noexcept nogil:
        """One step of orthogonal iteration; returns whether an axis still moved."""
        cdef int i, j, earlier, width = self.width
        cdef double* image = &self.spare[0]
        cdef double* axis
        cdef double full, length, overlap
        cdef bint moving = False
        for j in range(min(self.d, self.sizes[cluster] - 1), self.d):
            memset(&self.axes[cluster, j, 0], 0, width * sizeof(double))
        for j in range(min(self.d, self.sizes[cluster] - 1)):
            axis = &self.axes[cluster, j, 0]
            if dot(axis, axis, width) == 0:
                for i in range(self.n):
                    axis[i] = uniform(rng) - 0.5
            apply_covariance(
                &self.points[0, 0], &self.members[self.starts[cluster]], self.sizes[cluster],
                &self.centres[cluster, 0], axis, width, image,
            )
            full = sqrt(dot(image, image, width))
            for earlier in range(j):
                overlap = dot(image, &self.axes[cluster, earlier, 0], width)
                for i in range(width):
                    image[i] -= overlap * self.axes[cluster, earlier, i]
            length = sqrt(dot(image, image, width))
            if length <= max(1e-9 * full, 1e-140):  # only rounding errors are left
                memset(axis, 0, width * sizeof(double))
                continue
            moving |= fabs(fabs(dot(image, axis, width)) / length - 1) > 1e-8
            for i in range(width):
                axis[i] = image[i] / length
        return moving

    cdef void measure_extent(self, int cluster) noexcept nogil:
        cdef int j, member, size = self.sizes[cluster]
        cdef const double* centre = &self.centres[cluster, 0]
        cdef const double* point
        cdef double position, residual = 0
        for j in range(self.d):
            self.lows[cluster, j] = self.highs[cluster, j] = 0
        for member in range(size):
            point = &self.points[self.members[self.starts[cluster] + member], 0]
            residual += squared_residual(
                point, centre, &self.axes[cluster, 0, 0], self.d, self.width
            )
            for j in range(self.d):
                position = project(point, centre, &self.axes[cluster, j, 0], self.width)
                self.lows[cluster, j] = min(self.lows[cluster, j], position)
                self.highs[cluster, j] = max(self.highs[cluster, j], position)
        self.noise[cluster] = sqrt(max(residual, 0.0) / max(size - 1, 1) / max(self.n - self.d, 1))


def fit_local_pca(points, d, n_clusters, seed=1):
    """The cluster of each point, and each cluster's centre, axes and noise."""
    given = checks.array("points", points, 2)
    count, n = given.shape
    d = checks.integer("d", d, 0, n)
    n_clusters = checks.integer("n_clusters", n_clusters, 1)
    cdef LocalPCAModel model = LocalPCAModel(count, n, d, n_clusters, Interrupt())
    cdef Rng rng
    seed_rng(&rng, seed, 0)
    np.asarray(model.points)[:, :n] = given
    model.fit(count, &rng)
    centres, axes = np.asarray(model.centres)[:, :n], np.asarray(model.axes)[:, :d, :n]
    return np.asarray(model.labels), centres, axes, np.asarray(model.noise)
