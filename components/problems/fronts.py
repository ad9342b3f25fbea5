"""Evenly spread points on the shapes that benchmark fronts have."""

from collections.abc import Callable

import numpy as np

from paretoloom.components.arrays import Floats
from paretoloom.components.kernels.simplex import spread_weights

Curve = Callable[[Floats], Floats]


def curve(height: Curve, n_points: int, start: float = 0.0) -> Floats:
    """A falling curve f₂ = height(f₁), in even steps of f₁ from `start` to 1."""
    f1 = np.linspace(start, 1, n_points)
    return np.column_stack([f1, height(f1)])


def record_lows(height: Curve, shares: Floats) -> Floats:
    """Map shares from 0 to 1 evenly to the places in [0, 1] where the curve is at a new low."""
    grid = np.linspace(0, 1, 2**19 + 1)
    values = height(grid)
    places = grid[np.diff(np.minimum.accumulate(values), prepend=np.inf) < 0]
    chosen: Floats = places[np.rint(shares * (len(places) - 1)).astype(np.intp)]
    return chosen


def broken_curve(height: Curve, n_points: int) -> Floats:
    """The non-dominated pieces of a curve over [0, 1], in even steps of f₁."""
    f1 = record_lows(height, np.linspace(0, 1, n_points))
    return np.column_stack([f1, height(f1)])


def even_part(candidates: Floats, n_points: int) -> Floats:
    """Of dense points on plane curves, non-dominated ones in even steps of normalised length."""
    f = candidates[np.lexsort(candidates.T[::-1])]
    f = f[np.diff(np.minimum.accumulate(f[:, 1]), prepend=np.inf) < 0]
    steps = np.linalg.norm(np.diff(f, axis=0, prepend=f[:1]) / np.ptp(f, axis=0), axis=1)
    length = np.cumsum(np.minimum(steps, 1e-3))  # a longer step is a gap in the front
    chosen: Floats = f[np.searchsorted(length, np.linspace(0, length[-1], n_points))]
    return chosen


def sphere(n_points: int, m: int) -> Floats:
    """The simplex lattice, projected on the unit sphere."""
    points = spread_weights(n_points, m)
    projected: Floats = points / np.linalg.norm(points, axis=1, keepdims=True)
    return projected


def cube(n_points: int, dimensions: int) -> Floats:
    """Points of the unit cube: even steps on a line, otherwise a Halton sequence."""
    if dimensions == 1:
        return np.linspace(0, 1, n_points)[:, None]
    from scipy.stats import qmc

    points: Floats = qmc.Halton(dimensions, scramble=False).random(n_points)
    return points
