"""The regularity model of RM-MEDA (Zhang, Zhou and Jin, 2008)."""

from libc.stdint cimport int64_t

from paretoloom.components.core.slots cimport Mutation, Variation
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.local_pca_model cimport LocalPCAModel
from paretoloom.components.kernels.random cimport below, uniform
from paretoloom.components.kernels.random_normals cimport draw_normals

import numpy as np

from paretoloom.components import checks
from paretoloom.components.adapters.adapter import subcomponent
from paretoloom.components.errors import CompositionError
from paretoloom.components.variation._scatter import Scatter
from paretoloom.components.variation.free import free_variables


cdef class LocalPCA(Variation):
    """Samples children from the regularity model of RM-MEDA (Zhang, Zhou and Jin, 2008).

    For m objectives, flat pieces of m - 1 dimensions are fitted to the population. A child lies
    anywhere on one piece, plus normal noise that is as large as the members' distance from that
    piece.

    The model measures each free variable as a share of its range. It is fitted again once per
    generation of evaluations, so it costs no more with a steady-state survival. It works on real
    variables, and needs a repair that keeps the bounds.

    Parameters
    ----------
    clusters : int
        The number of pieces.
    extension : float
        How far a piece is lengthened at each end, as a share of its length.
    sampling : {"parent", "volume"}
        Which piece a child comes from: the one nearest to its parent, or a random one in proportion
        to its volume, as published. With "volume", selection and mating have no effect.
    mutation : Mutation, optional
        A mutation that follows the sampling.

    Examples
    --------
    On the command line, this is ``variation=local_pca`` or ``variation=local_pca_by_volume``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation import LocalPCA
    >>> variation = LocalPCA(clusters=3)
    >>> result = loom.optimize("zdt1", variation=variation, evaluations=500)
    """

    encodings = frozenset({"real"})
    needs = frozenset({"bounds"})

    cdef int clusters
    cdef double extension
    cdef bint by_volume
    cdef Mutation mutation
    cdef Mutation scatter
    cdef LocalPCAModel model
    cdef int[::1] free  # the variable behind each of the model's coordinates
    cdef int64_t due  # the evaluations at which the model is renewed
    cdef double[::1] spans
    cdef double[::1] volumes  # summed up to each piece
    cdef double[::1] point

    def __init__(self, clusters=5, extension=0.25, sampling="parent", mutation=None):
        self.clusters = checks.integer("clusters", clusters, 1)
        self.extension = checks.number("extension", extension, 0, 100)
        self.by_volume = checks.choice("sampling", sampling, ("parent", "volume")) == "volume"
        if mutation is not None:
            self.mutation = subcomponent("mutation", mutation, Mutation)
        self.arity = 1

    @property
    def provides(self):
        return frozenset() if self.mutation is None else frozenset({"mutation"})

    def check(self, parts, problem):
        if not self.by_volume or parts.variation is not self:
            return
        fixes = (parts.selection, "selection=random"), (parts.mating, "mating=independent")
        for part, fix in fixes:
            if not part.neutral:
                raise CompositionError(
                    f"{part.label} would have no effect: {self.label} samples its pieces by "
                    f"volume and takes no parent. What would fit: variation.sampling=parent; {fix}"
                )

    def bind(self, State state not None):
        self.free = free = free_variables(state)
        n, clusters = len(free), min(self.clusters, state.population)
        self.model = LocalPCAModel(
            state.merged_capacity, n, min(state.m - 1, n - 1), clusters, state.interrupt
        )
        lower, upper = state.space.gene_bounds
        self.spans = (upper - lower)[free]
        self.volumes = np.zeros(clusters)
        self.point = np.zeros(self.model.width)

    def start(self, State state not None):
        self.scatter = Scatter.if_needed(state)

    cdef int vary(self, State state, Birth* birth) except -1 nogil:
        if state.evaluations >= self.due:
            self.learn(state)
        cdef int cluster
        if self.by_volume and self.volumes[self.model.n_clusters - 1] > 0:
            cluster = self.draw_cluster(state)
            # A member of the piece stands in as the parent, for the repair to fall back towards.
            birth.parents[0] = min(state.size - 1, self.model.members[
                self.model.starts[cluster] + below(&state.rng, self.model.sizes[cluster])
            ])
        else:
            self.to_shares(state, birth.row, &self.point[0])
            cluster = self.model.nearest(&self.point[0])
        self.sample(state, cluster, state.pool.reals(birth.row))
        if self.scatter is not None:
            self.scatter.mutate(state, birth.row)
        return self.mutate(state, birth.row)

    cdef int mutate(self, State state, int row) except -1 nogil:
        return 0 if self.mutation is None else self.mutation.mutate(state, row)

    cdef void to_shares(self, State state, int row, double* shares) noexcept nogil:
        cdef int i, v
        cdef const double* x = state.pool.reals(row)
        for i in range(self.model.n):
            v = self.free[i]
            shares[i] = (x[v] - state.space.lower[v]) / self.spans[i] if self.spans[i] else 0
        for i in range(self.model.n, self.model.width):
            shares[i] = 0

    cdef int learn(self, State state) except -1 nogil:
        cdef int row, cluster, j
        cdef double volume, total = 0
        self.due = state.evaluations + state.population
        for row in range(state.size):
            self.to_shares(state, row, &self.model.points[row, 0])
        self.model.fit(state.size, &state.rng)
        for cluster in range(self.model.n_clusters):
            volume = self.model.sizes[cluster] > 0
            for j in range(self.model.d):
                volume *= self.model.highs[cluster, j] - self.model.lows[cluster, j]
            total += volume
            self.volumes[cluster] = total
        return 0

    cdef inline int draw_cluster(self, State state) noexcept nogil:
        cdef int cluster = 0
        cdef double total = self.volumes[self.model.n_clusters - 1]
        cdef double mark = uniform(&state.rng) * total
        while self.volumes[cluster] <= mark and self.volumes[cluster] < total:
            cluster += 1
        return cluster

    cdef void sample(self, State state, int cluster, double* child) noexcept nogil:
        cdef int i, j, n = self.model.n
        cdef double* point = &self.point[0]
        cdef const double* row = &self.model.centres[cluster, 0]
        cdef double low, position, noise = self.model.noise[cluster]
        draw_normals(&state.rng, point, self.model.width)
        for i in range(n):
            point[i] = row[i] + noise * point[i]
        for j in range(self.model.d):
            low, row = self.model.lows[cluster, j], &self.model.axes[cluster, j, 0]
            position = uniform(&state.rng) * (1 + 2 * self.extension) - self.extension
            position = low + position * (self.model.highs[cluster, j] - low)
            for i in range(n):
                point[i] += position * row[i]
        for i in range(n):
            child[self.free[i]] = state.space.lower[self.free[i]] + point[i] * self.spans[i]
