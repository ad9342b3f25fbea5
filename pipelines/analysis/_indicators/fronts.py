"""A result's front: whole, without its rounding noise, or cut down to a size."""

import sys
from collections.abc import Mapping, Sequence

import numpy as np
import xarray as xr

from paretoloom.analysis._indicators.merging import merged_rows, shares_as_tolerances
from paretoloom.analysis._indicators.references import Point, vector
from paretoloom.analysis._indicators.representatives import METHODS, representatives
from paretoloom.analysis._reading.pareto_front import pooled_front
from paretoloom.analysis._reading.point_sets import PointSet, Scope
from paretoloom.components import checks
from paretoloom.components.arrays import Indices
from paretoloom.components.errors import InputError


def front(
    ds: xr.Dataset,
    across: str | Sequence[str] = (),
    *,
    of: Scope = "all",
    tolerance: Point | None = None,
) -> xr.Dataset:
    """Select the feasible, non-dominated solutions, without repeats.

    Parameters
    ----------
    across : str or list of str, optional
        The dimensions to pool. With ``"run"``, all runs make one front, and ``from_run`` says where
        each solution was found. By default, each run has a front of its own.
    of : {"all", "population", "archive", "evaluated"}, default "all"
        Which points of each run count. With ``"evaluated"``, a solution also has its constraints
        ``g``, its outputs ``numbers`` and ``texts``, its ``status`` and ``duration``, and its place
        in the run as ``from_evaluation``.
    tolerance : float, list or mapping, optional
        Differences up to this size do not count. A solution is dropped if one that stays is worse
        by at most this much in every objective. A single number is a share of each objective's
        range on the front. A list, or a mapping by name, is in the objectives' own units.

    Returns
    -------
    xarray.Dataset
        Each front along ``solution``, sorted by the first objective and padded to the longest.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3)
    >>> result.pareto.front("run")["f"].dims
    ('solution', 'objective')
    """
    _check_tolerance(tolerance)
    return pooled_front(ds, _dims(across), of, lambda cell: _beyond(tolerance, cell))


def subset(
    ds: xr.Dataset,
    n: int,
    across: str | Sequence[str] = (),
    *,
    by: str = "hypervolume",
    extremes: bool | None = None,
    of: Scope = "all",
    tolerance: Point | None = None,
) -> xr.Dataset:
    """Select a few solutions that represent each front.

    Each objective is scaled to its range on the front, so units and signs do not matter.

    Parameters
    ----------
    n : int
        The number of solutions. A front that has no more than this is returned whole.
    across, of, tolerance : optional
        As for `front`.
    by : {"hypervolume", "distance"}, default "hypervolume"
        Solutions are added one at a time. ``"hypervolume"`` adds the one that adds the most
        hypervolume, which favours good compromises. With five or more objectives, the gains may be
        estimated. ``"distance"`` adds the one furthest from those chosen, for an even spread.
    extremes : bool, optional
        Whether to begin with the best solution of each objective. By default, that is done if `n`
        is at least 2 with two objectives, or at least twice the number of objectives with more.

    Returns
    -------
    xarray.Dataset
        Like the result of `front`, with at most `n` solutions in each front.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400)
    >>> result.pareto.subset(3).sizes["solution"]
    3
    """
    n, by = checks.integer("n", n, 1, sys.maxsize), checks.choice("by", by, METHODS)
    extremes = None if extremes is None else checks.flag("extremes", extremes)
    _check_tolerance(tolerance)

    def pick(cell: PointSet) -> Indices:
        rows = _beyond(tolerance, cell)
        return rows[representatives(cell.points[rows], n, by, extremes)]

    return pooled_front(ds, _dims(across), of, pick)


def _dims(across: str | Sequence[str]) -> list[str]:
    return [across] if isinstance(across, str) else list(across)


def _is_share(tolerance: Point) -> bool:
    return np.isscalar(tolerance) or getattr(tolerance, "shape", None) == ()


def _check_tolerance(tolerance: Point | None) -> None:
    if tolerance is not None and _is_share(tolerance):
        name = "tolerance, as a share of each objective's range,"
        checks.probability(name, np.asarray(tolerance).item())


def _beyond(tolerance: Point | None, cell: PointSet) -> Indices:
    if tolerance is None:
        return np.arange(len(cell.points))
    if isinstance(tolerance, Mapping):
        names = cell.instance.objectives
        if unknown := [name for name in tolerance if name not in names]:
            raise InputError(
                f"tolerance names {unknown[0]!r}; the objectives are {', '.join(names)}"
            )
        tolerance = dict.fromkeys(names, 0.0) | dict(tolerance)
    tolerances = vector(tolerance, cell.instance, "tolerance")
    if tolerances.min() < 0:
        raise InputError(f"tolerance must not be negative, but is {tolerance!r:.200}")
    if not tolerances.any():
        return np.arange(len(cell.points))
    if _is_share(tolerance):
        tolerances = shares_as_tolerances(cell.points, tolerances[0])
    return merged_rows(cell.points, tolerances)
