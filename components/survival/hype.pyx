from libc.stdint cimport uint64_t

from paretoloom.components.core.slots cimport Survival
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.hypervolume.monte_carlo cimport HypervolumeSampler
from paretoloom.components.kernels.hypervolume.reference_point cimport HypervolumeReference
from paretoloom.components.kernels.hypervolume.resampling cimport ResamplingThinner
from paretoloom.components.kernels.random cimport shuffle
from paretoloom.components.kernels.ranking cimport Ranker
from paretoloom.components.kernels.sorting cimport argsort, sort_scratch
from paretoloom.components.survival.cut cimport find_cut

import numpy as np

from paretoloom.components import checks
from paretoloom.components.kernels.hypervolume.monte_carlo import DEFAULT_SAMPLES, MAX_SAMPLES
from paretoloom.components.kernels.hypervolume.reference_point import (
    check_reference_fits,
    parse_reference,
    reference_for_run,
)


cdef class HypeTruncation(Survival):
    """Keeps whole fronts, and thins the one that does not fit by estimated hypervolume loss.

    This is the survival of HypE (Bader and Zitzler, 2011). Ties are broken at random.

    Parameters
    ----------
    samples : int
        The number of Monte Carlo samples per estimate.
    reference : float, list of float, "adaptive" or None
        The reference point in your own units, or one number for all objectives. None takes the
        problem's convention.
    resample : bool
        Whether to draw new samples for every removal, as published. Otherwise one set of samples
        serves all the removals of a step, which is several times as fast.

    Examples
    --------
    >>> import paretoloom as loom
    >>> overrides = {"survival.resample": True, "survival.samples": 500}
    >>> loom.optimize("dtlz2", "hype", population=20, evaluations=200, overrides=overrides).f.shape
    (1, 20, 3)
    """

    uses = frozenset({"transform"})

    cdef readonly object hypervolume_reference
    cdef readonly int hypervolume_samples
    cdef HypervolumeReference reference
    cdef Ranker ranker
    cdef bint resampling
    cdef HypervolumeSampler sampler  # one of these two
    cdef ResamplingThinner resampler
    cdef unsigned char[::1] keep
    cdef int[::1] ranks
    cdef int[::1] rank_sizes
    cdef int[::1] contenders
    cdef int[::1] misfits  # contenders that are infeasible, or outside the reference point
    cdef double[::1] faults  # by how much, negated
    cdef int[::1] losers
    cdef uint64_t[::1] scratch

    def __init__(self, samples=DEFAULT_SAMPLES, reference=None, resample=False):
        self.resampling = checks.flag("resample", resample)
        self.hypervolume_samples = checks.integer("samples", samples, 1, MAX_SAMPLES)
        self.hypervolume_reference = parse_reference(reference)

    def shared_parameters(self):
        return {
            "hypervolume_samples": self.hypervolume_samples,
            "hypervolume_reference": self.hypervolume_reference,
        }

    def check(self, parts, problem):
        check_reference_fits(self.hypervolume_reference, self, parts, problem)

    def bind(self, State state not None):
        capacity = state.merged_capacity
        self.reference = reference_for_run(self.hypervolume_reference, state)
        self.ranker = Ranker(capacity, state.n_view, state.interrupt)
        sampling = (capacity, self.hypervolume_samples, self.reference, state.interrupt)
        if self.resampling:
            self.resampler = ResamplingThinner(*sampling)
        else:
            self.sampler = HypervolumeSampler(*sampling)
        self.keep = np.zeros(capacity, np.uint8)
        self.ranks = np.zeros(capacity, np.intc)
        self.rank_sizes = np.zeros(capacity + 1, np.intc)
        self.contenders = np.zeros(capacity, np.intc)
        self.misfits = np.zeros(capacity, np.intc)
        self.faults = np.zeros(capacity)
        self.losers = np.zeros(capacity, np.intc)
        self.scratch = np.zeros(sort_scratch(capacity), np.uint64)

    cdef int select(self, State state, int n_children) except -1 nogil:
        cdef int row, n = 0, count = state.size + n_children
        cdef int places = min(state.population, count)
        self.ranker.sort(state.pool.view, state.pool.violation, count, &self.ranks[0])
        cdef int cut = find_cut(&self.ranks[0], count, &self.rank_sizes[0], &places)
        for row in range(count):
            self.keep[row] = self.ranks[row] <= cut
            if self.ranks[row] == cut:
                self.contenders[n] = row
                n += 1
        if n > places:
            self.thin(state, n, n - places)
        state.retain(&self.keep[0], count)
        return 0

    cdef int thin(self, State state, int count, int surplus) except -1 nogil:
        cdef int* contenders = &self.contenders[0]
        cdef int i, row, n = 0, n_misfits = 0
        cdef double fault
        shuffle(&state.rng, contenders, count)
        for i in range(count):
            row = contenders[i]
            fault = state.pool.violation[row]
            if fault <= 0:
                fault = self.reference.excess(state.pool.view_of(row))
            if fault >= 0:
                self.misfits[n_misfits] = row
                self.faults[n_misfits] = -fault
                n_misfits += 1
            else:
                contenders[n] = row
                n += 1
        if n_misfits:
            argsort(&self.faults[0], n_misfits, &self.losers[0], &self.scratch[0])
        for i in range(min(n_misfits, surplus)):
            self.keep[self.misfits[self.losers[i]]] = False
        surplus -= n_misfits
        if surplus <= 0:
            return 0
        if self.resampling:
            self.resampler.discard(
                &state.rng, state.pool.view, contenders, n, surplus, &self.losers[0]
            )
        else:
            self.sampler.draw(&state.rng, state.pool.view, contenders, n)
            self.sampler.discard(surplus, &self.losers[0])
        for i in range(surplus):
            self.keep[contenders[self.losers[i]]] = False
        return 0
