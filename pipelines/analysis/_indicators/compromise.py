"""Choosing one solution from a front."""

from collections.abc import Callable

import numpy as np
import xarray as xr

from paretoloom.analysis._indicators.references import Point, is_normalised, vector
from paretoloom.analysis._reading.pareto_front import pooled_front
from paretoloom.analysis._reading.point_sets import PointSet, Scope, ranges, repeat_dims
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError


def _choose(ds: xr.Dataset, of: Scope, cost: Callable[[PointSet], Floats]) -> xr.Dataset:
    chosen = pooled_front(ds, repeat_dims(ds), of, lambda cell: np.array([cost(cell).argmin()]))
    if not chosen.sizes["solution"]:
        raise InputError(
            "no run found a feasible solution, so there is none to choose; "
            "violation shows how close they came"
        )
    return chosen.isel(solution=0)


def nearest(
    ds: xr.Dataset,
    point: Point,
    *,
    normalize: bool = False,
    normalise: bool | None = None,
    of: Scope = "all",
) -> xr.Dataset:
    """The solution, from all runs, at the least Euclidean distance from `point`.

    `normalize`, or `normalise`, measures each objective in shares of the front's range.
    """
    normalize = is_normalised(normalize, normalise)

    def cost(cell: PointSet) -> Floats:
        gaps = cell.points - vector(point, cell.instance, "point") * cell.instance.signs
        squares: Floats = np.square(gaps / ranges(cell.points) if normalize else gaps).sum(axis=1)
        return squares

    return _choose(ds, of, cost)


def weighted(
    ds: xr.Dataset,
    weights: Point,
    *,
    method: str = "sum",
    normalize: bool = True,
    normalise: bool | None = None,
    of: Scope = "all",
) -> xr.Dataset:
    """The solution, from all runs, with the least weighted loss against the ideal point.

    `method="tchebycheff"` minimises the largest loss, and so reaches concave parts too.
    """
    if method not in ("sum", "tchebycheff"):
        raise InputError(f"method must be sum or tchebycheff, not {method!r}")

    def cost(cell: PointSet) -> Floats:
        factors = vector(weights, cell.instance, "weights")
        if (factors < 0).any() or not factors.any():
            raise InputError(f"weights must not be negative or all zero, but are {weights!r}")
        losses = factors * (cell.points - cell.points.min(axis=0))
        if is_normalised(normalize, normalise):
            losses /= ranges(cell.points)
        total: Floats = losses.sum(axis=1) if method == "sum" else losses.max(axis=1)
        return total

    return _choose(ds, of, cost)


def knee(ds: xr.Dataset, *, of: Scope = "all") -> xr.Dataset:
    """The solution, from all runs, at which the front bulges furthest towards the ideal point.

    Objectives are scaled to the front's range. Where the front has no bulge, this is the
    solution whose worst objective is least bad.
    """

    def cost(cell: PointSet) -> Floats:
        scaled = (cell.points - cell.points.min(axis=0)) / ranges(cell.points)
        height: Floats = scaled.sum(axis=1)
        # A straight or concave front is lowest at an end, which is no compromise.
        if height.min() >= 1 - 1e-9:
            height = scaled.max(axis=1)
        return height

    return _choose(ds, of, cost)
