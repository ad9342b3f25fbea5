"""The best of some evaluated solutions, as NSGA-II would choose them."""

import numpy as np

from paretoloom.components.arrays import Floats, Indices
from paretoloom.components.core.samples import Samples
from paretoloom.components.kernels.ranking import rank_and_crowd


def fittest(samples: Samples, count: int, signs: Floats) -> Samples:
    """At most `count` of them, in their order: by violation, Pareto rank and crowding distance."""
    return samples if len(samples) <= count else samples[fittest_rows(samples, count, signs)]


def fittest_rows(samples: Samples, count: int, signs: Floats) -> Indices:
    feasible = np.flatnonzero(samples.violation == 0)
    rank, distance = np.zeros((2, len(samples)))
    if len(feasible):
        # Copies of an extreme would all be infinitely far, and could crowd out the other extreme.
        f, first, of = np.unique(samples.f[feasible], True, True, axis=0)
        ranks, distances = rank_and_crowd(f * signs)
        rank[feasible], distance[feasible] = ranks[of.ravel()], -1
        distance[feasible[first]] = distances
    return np.sort(np.lexsort((-distance, rank, samples.violation))[:count])
