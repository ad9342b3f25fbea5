from paretoloom.components.core.slots cimport Fitness
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.hypervolume.monte_carlo cimport HypervolumeSampler
from paretoloom.components.kernels.hypervolume.reference_point cimport HypervolumeReference

import numpy as np

from paretoloom.components import checks
from paretoloom.components.kernels.hypervolume.monte_carlo import DEFAULT_SAMPLES, MAX_SAMPLES
from paretoloom.components.kernels.hypervolume.reference_point import (
    check_reference_fits,
    parse_reference,
    reference_for_run,
)


cdef class SharedHypervolume(Fitness):
    """The share of the hypervolume: the mating fitness of HypE (Bader and Zitzler, 2011).

    A region that i solutions dominate gives each of them 1/i of its volume. The volumes are
    estimated by sampling. Solutions beyond the reference point come later, in the order of their
    distance from it. Infeasible solutions come last, in the order of their violation.

    Parameters
    ----------
    samples : int, optional
        The number of Monte Carlo samples per step. By default it is that of the survival, or 10,000
        if the survival has none.
    reference : float, array_like or "adaptive", optional
        The reference point, in the problem's units. One number stands for all objectives. By
        default it is that of the survival, or else the problem's convention decides.

    Examples
    --------
    >>> import paretoloom as loom
    >>> from paretoloom.components.fitness import SharedHypervolume
    >>> from paretoloom.components.selection import Tournament
    >>> selection = Tournament(fitness=SharedHypervolume(samples=500))
    >>> result = loom.optimize("zdt1", selection=selection, evaluations=500)
    """

    uses = frozenset({"transform"})

    cdef object samples
    cdef object given_reference
    cdef HypervolumeReference reference
    cdef HypervolumeSampler sampler
    cdef int[::1] inside
    cdef double[::1] shares

    def __init__(self, samples=None, reference=None):
        if samples is not None:
            self.samples = checks.integer("samples", samples, 1, MAX_SAMPLES)
        self.given_reference = parse_reference(reference)
        if samples is not None or reference is not None:
            self.tag = <void*>self

    def check(self, parts, problem):
        check_reference_fits(self.given_reference, self, parts, problem)

    def bind(self, State state not None):
        survival, reference = state.parts.survival, self.given_reference
        samples = self.samples or survival.find_shared("hypervolume_samples") or DEFAULT_SAMPLES
        if reference is None:
            reference = survival.find_shared("hypervolume_reference")
        self.reference = reference_for_run(reference, state)
        self.sampler = HypervolumeSampler(
            state.merged_capacity, samples, self.reference, state.interrupt
        )
        self.inside = np.zeros(state.merged_capacity, np.intc)
        self.shares = np.zeros(state.merged_capacity)

    cdef int assign(
        self, State state, int count, int enough, int* rank, double* score
    ) except -1 nogil:
        cdef int i, row, n = 0
        for row in range(count):
            rank[row] = state.pool.violation[row] > 0
            if rank[row]:
                score[row] = state.pool.violation[row]
            else:
                score[row] = self.reference.excess(state.pool.view_of(row))
                self.inside[n] = row
                n += score[row] < 0
        if n:
            self.sampler.draw(&state.rng, state.pool.view, &self.inside[0], n)
            self.sampler.share(n, &self.shares[0])
        for i in range(n):
            score[self.inside[i]] = -self.shares[i] - 1e-300  # ahead of those outside
        return 0
