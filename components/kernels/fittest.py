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
        f, first, of = _distinct(samples.f[feasible])
        ranks, distances = rank_and_crowd(f * signs)
        rank[feasible], distance[feasible] = ranks[of], -1
        distance[feasible[first]] = distances
    return np.sort(np.lexsort((-distance, rank, samples.violation))[:count])


def _distinct(f: Floats) -> tuple[Floats, Indices, Indices]:
    """What `np.unique(f, True, True, axis=0)` gives, in a third of the time."""
    order = np.lexsort(f.T[::-1])
    ordered, of = f[order], np.empty(len(f), np.intp)
    is_first = np.append(True, (ordered[1:] != ordered[:-1]).any(axis=1))
    of[order] = np.cumsum(is_first) - 1
    return ordered[is_first], order[is_first], of
