"""Evenly spread points on the unit simplex."""

from itertools import chain, combinations
from math import comb

import numpy as np

from paretoloom.components.arrays import Floats, Indices, Integers
from paretoloom.components.limits import check_table_size


def lattice_size(divisions: int, m: int) -> int:
    return comb(divisions + m - 1, m - 1)


def lattice(divisions: int, m: int) -> Integers:
    """All rows of m non-negative integers that sum to `divisions` (Das and Dennis, 1998)."""
    size = lattice_size(divisions, m)
    check_table_size(f"a lattice of {size:,} weight vectors", 24 * size * m, "lower the population")
    bars = chain.from_iterable(combinations(range(divisions + m - 1), m - 1))
    positions = np.fromiter(bars, np.int64, size * (m - 1)).reshape(size, m - 1)
    return np.diff(positions, axis=1, prepend=-1, append=divisions + m - 1) - 1


def spread_weights(count: int, m: int) -> Floats:
    """`count` weight vectors: the lattice of that size, or an even part of the next larger one.

    The unit vectors are included whenever there is room for them.
    """
    if m == 1 or count == 1:
        return np.full((count, m), 1 / m)
    divisions = 1 if m > 2 else count - 1
    while lattice_size(divisions, m) < count:
        divisions += 1
    points = lattice(divisions, m)
    corners = np.flatnonzero(points.max(axis=1) == divisions)[:count]
    surplus = len(points) - count
    if count <= max(surplus, m):
        points = points[np.sort(_farthest_first(points, corners, count))]
    elif surplus:
        # Spreading the few gaps is cheaper than spreading the many points, and as even.
        gaps = _farthest_first(points, corners, m + surplus)[m:]
        points = np.delete(points, gaps, axis=0)
    return points / divisions


def _farthest_first(points: Integers, start: Indices, count: int) -> Indices:
    """Extend `start` to `count` rows, each time by the point farthest from those chosen."""
    # Whole-number coordinates make the products exact on any machine.
    exact = points.astype(np.float64)
    norms = (exact**2).sum(axis=1)
    nearest = np.full(len(points), np.inf)
    # Among the many equally far points, take the one with the fewest chosen ones around it.
    crowding = np.ones(len(points))
    chosen = np.empty(count, np.intp)
    for i in range(count):
        chosen[i] = row = start[i] if i < len(start) else (nearest + 1 / crowding).argmax()
        squared = norms + norms[row] - 2 * (exact @ exact[row])
        np.minimum(nearest, squared, out=nearest)
        crowding += 1 / (1 + squared)
    return chosen
