"""What repeated runs have in common: the region that they attain, and a typical run."""

import math
from collections.abc import Sequence

import moocore
import numpy as np
import xarray as xr

from paretoloom.analysis._indicators.hypervolume import hypervolume
from paretoloom.analysis._reading.labels import pool_repeats
from paretoloom.analysis._reading.point_sets import PointSet, Scope, point_sets
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError


def attainment(
    ds: xr.Dataset, percentiles: float | Sequence[float] = 50, *, of: Scope = "all"
) -> xr.DataArray:
    """Find the region of objective space that a given share of the runs reaches.

    A run reaches a point if one of its solutions is at least as good in every objective. This
    works with two or three objectives.

    Parameters
    ----------
    percentiles : float or list of float, default 50
        The share of the runs, in percent. A list adds the dimension ``percentile``.
    of : str, default "all"
        Which points of each run count; see `ParetoAccessor`.

    Returns
    -------
    xarray.DataArray
        The corners of the region's boundary, along ``point`` and ``objective``.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3)
    >>> result.pareto.attainment([10, 50, 90]).dims
    ('percentile', 'point', 'objective')
    """
    levels = percentile_levels(percentiles)
    sets = pool_repeats(point_sets(ds, of)).transpose(..., "run")
    found = {}
    for index in np.ndindex(*sets.shape[:-1]):
        if cells := [cell for cell in sets.values[index] if cell is not None]:
            for i, level in enumerate(levels):
                found[(*index, i)] = attainment_surface(cells, level), cells[0].instance
    width = max((len(points) for points, _ in found.values()), default=0)
    out = np.full((*sets.shape[:-1], len(levels), width, ds.sizes["objective"]), np.nan)
    for index, (points, instance) in found.items():
        out[index][: len(points), list(instance.columns)] = points * instance.signs
    dims = [*sets.dims[:-1], "percentile", "point", "objective"]
    coords = {name: c.variable for name, c in ds.coords.items() if set(c.dims) <= set(dims)}
    surfaces = xr.DataArray(out, coords | {"percentile": levels}, dims, name="attainment")
    return surfaces if np.ndim(percentiles) else surfaces.isel(percentile=0)


def percentile_levels(percentiles: float | Sequence[float]) -> Floats:
    try:
        levels = np.atleast_1d(np.asarray(percentiles, dtype=float))
    except (TypeError, ValueError):
        levels = np.array([])
    if levels.ndim != 1 or not len(levels) or not ((levels >= 0) & (levels <= 100)).all():
        raise InputError(f"percentiles must lie between 0 and 100, not {percentiles!r}")
    return levels


def attainment_surface(cells: Sequence[PointSet], percentile: float) -> Floats:
    """The best points that at least this share of the runs attain. Empty runs count as runs."""
    m = len(cells[0].instance.objectives)
    if m not in (2, 3):
        raise InputError(f"attainment surfaces need 2 or 3 objectives, not {m}; select some")
    needed = max(1, math.ceil(percentile * len(cells) / 100 - 1e-9))
    filled = [cell.points for cell in cells if len(cell.points)]
    if needed > len(filled):
        return np.empty((0, m))
    runs = np.repeat(np.arange(len(filled)), [len(points) for points in filled])
    # Half a run below the level, so that moocore's rounding up cannot overshoot it.
    share = 100 * (needed - 0.5) / len(filled)
    surface: Floats = moocore.eaf(np.concatenate(filled), runs, percentiles=[share])[:, :-1]
    return surface[np.lexsort((surface * cells[0].instance.signs).T[::-1])]


def typical_run(ds: xr.Dataset, values: xr.DataArray | None = None) -> xr.DataArray:
    """Find the run whose indicator is closest to the mean of all runs.

    Parameters
    ----------
    values : xarray.DataArray, optional
        An indicator with one value per run. The default is the hypervolume.

    Returns
    -------
    xarray.DataArray
        The seed of that run, for each configuration.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3)
    >>> typical = result.sel(run=result.pareto.typical_run())
    >>> typical["f"].dims
    ('solution', 'objective')
    """
    values = hypervolume(ds) if values is None else values
    if not isinstance(values, xr.DataArray) or "run" not in values.dims:
        raise InputError("typical_run takes one value per run, such as ds.pareto.igd()")
    values = pool_repeats(values)
    finite = values.where(np.isfinite(values))
    mean = finite.fillna(0).sum("run") / finite.count("run").clip(min=1)
    gap = abs(values - mean).clip(max=np.finfo(float).max).fillna(math.inf)
    runs = values["run"].values[gap.argmin("run").values]
    chosen = mean.copy(data=runs).rename("typical_run").drop_attrs()
    return chosen if values.notnull().any("run").all() else chosen.where(values.count("run") > 0)
