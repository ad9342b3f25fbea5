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
    """Choose the solution with the least Euclidean distance from a point.

    Parameters
    ----------
    point : list or mapping
        One value per objective, in order or by name.
    normalize : bool, default False
        Measure each objective in shares of its range on the front.
    normalise : bool, optional
        Another spelling of `normalize`.
    of : str, default "all"
        Which points of each run count; see `ParetoAccessor`.

    Returns
    -------
    xarray.Dataset
        One solution for each configuration, chosen from the front of all its runs.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3)
    >>> chosen = result.pareto.nearest({"f1": 0.5, "f2": 0.3})
    >>> chosen["f"].dims
    ('objective',)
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
    """Choose the solution with the least weighted loss.

    The loss in an objective is the distance from the best value of that objective on the front.

    Parameters
    ----------
    weights : list or mapping
        One weight per objective, in order or by name. A larger weight makes it more important.
    method : {"sum", "tchebycheff"}, default "sum"
        Minimise the sum of the weighted losses, or the largest of them. Only the second can choose
        a solution on a concave part of the front.
    normalize : bool, default True
        Measure each loss in shares of the objective's range on the front.
    normalise : bool, optional
        Another spelling of `normalize`.
    of : str, default "all"
        Which points of each run count; see `ParetoAccessor`.

    Returns
    -------
    xarray.Dataset
        One solution for each configuration, chosen from the front of all its runs.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3)
    >>> chosen = result.pareto.weighted([1, 0])
    >>> chosen["f"].sel(objective="f1").item() == result["f"].sel(objective="f1").min().item()
    True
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
    """Choose the solution at which the front bulges furthest toward the ideal point.

    Each objective is scaled to its range on the front. If the front has no bulge, this is the
    solution whose worst objective is the least bad.

    Parameters
    ----------
    of : str, default "all"
        Which points of each run count; see `ParetoAccessor`.

    Returns
    -------
    xarray.Dataset
        One solution for each configuration, chosen from the front of all its runs.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3)
    >>> chosen = result.pareto.knee()
    >>> chosen["f"].dims
    ('objective',)
    """

    def cost(cell: PointSet) -> Floats:
        scaled = (cell.points - cell.points.min(axis=0)) / ranges(cell.points)
        height: Floats = scaled.sum(axis=1)
        # A straight or concave front is lowest at an end, which is no compromise.
        if height.min() >= 1 - 1e-9:
            height = scaled.max(axis=1)
        return height

    return _choose(ds, of, cost)
