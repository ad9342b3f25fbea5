"""Choosing a few points of a large front: a whole call, which first filters that front."""

from functools import partial

import numpy as np
import xarray as xr

import paretoloom as loom
from benchmarks.harness import Bound, timed

POINTS, CHOSEN = 100_000, 100


def sphere(m: int, n: int) -> xr.Dataset:
    """A result whose points are all non-dominated."""
    f = np.abs(np.random.default_rng(1).normal(size=(1, n, m)))
    f /= np.linalg.norm(f, axis=2, keepdims=True)
    model = loom.optimize("dtlz2", overrides=[f"problem.n_objectives={m}"], evaluations=1000)
    return model.drop_dims("solution").assign(f=(("run", "solution", "objective"), f))


def _seconds(m: int, by: str) -> float:
    sphere(m, 2 * CHOSEN).pareto.subset(CHOSEN, by=by)
    subset = partial(sphere(m, POINTS).pareto.subset, CHOSEN, by=by)
    return timed(subset)[0]


ROWS = [
    Bound(
        f"{CHOSEN} of {POINTS:,} points in {m} objectives, by {by}",
        partial(_seconds, m, by),
        "s",
        at_most=1.5 if m <= 3 else None,
    )
    for m in (2, 3, 5, 10)
    for by in ("hypervolume", "distance")
]
