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
    """The feasible, non-dominated solutions without repeats, sorted by the first objective.

    Parameters
    ----------
    across
        Dimensions to pool. With `"run"`, the runs make one front, and `from_run` says where each
        solution was found.
    of
        With `"evaluated"` a solution also has its constraints `g`, its outputs `numbers` and
        `texts`, its `status` and `duration`, and its place in the run as `from_evaluation`.
    tolerance
        Differences up to this size do not count. A solution goes if one that stays is worse by no
        more than that in any objective. One number is a share of each objective's range on the
        front. A list, or a mapping by name, is in the objectives' own units.

    Returns
    -------
    xarray.Dataset
        Each front along `solution`, padded to the longest.

    Examples
    --------
    >>> import paretoloom as loom
    >>> result = loom.optimize("zdt1", runs=3, evaluations=1000)
    >>> result.pareto.front("run", tolerance=1e-9)["f"].dims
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
    """The `n` solutions that represent each front, or all of a front that has no more.

    Objectives are scaled to the front's range, so their units and signs do not matter.

    Parameters
    ----------
    n
        The number of solutions.
    by
        `"hypervolume"` adds, one at a time, the solution that adds most hypervolume; it favours
        good compromises. From five objectives on, the gains may be estimated. `"distance"` adds the
        one furthest from those chosen; it spreads them evenly.
    extremes
        Whether to begin with the best solution of each objective. By default yes with two
        objectives and `n` above one, and otherwise if `n` is at least twice the objectives.
    across, of, tolerance
        As for `front`.

    Returns
    -------
    xarray.Dataset
        Like that of `front`, with at most `n` solutions in each.

    Examples
    --------
    >>> import paretoloom as loom
    >>> loom.optimize("zdt1", evaluations=5000).pareto.subset(10).sizes["solution"]
    10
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
