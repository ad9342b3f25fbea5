"""The hypervolume of each run, as it is or as a share of another."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr

from paretoloom.analysis._indicators.dominated_volume import dominated_volume
from paretoloom.analysis._indicators.references import Front, MeasuredRuns, Point, vector
from paretoloom.analysis._reading.labels import as_indicator, instance_dims, pool_repeats, select
from paretoloom.analysis._reading.point_sets import (
    Instance,
    PointSet,
    Scope,
    blocks,
    by_instance,
    each,
    members,
    repeat_dims,
)
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError

MARGIN = 0.1


def hypervolume(
    ds: xr.Dataset,
    reference: Point | Sequence[Point | None] | None = None,
    *,
    of: Scope = "all",
    exact: bool | None = None,
) -> xr.DataArray:
    """The volume between each front and the reference point.

    `reference` is a number for all objectives, one for each, or a mapping by name. A list of
    points, such as `[[0], [15000]]`, adds the dimension `reference`. The coordinate
    `reference_point` shows the point used. Unless `exact` says otherwise, large sets in
    five or more objectives are estimated; the coordinate `estimated` marks those values.
    """
    runs = MeasuredRuns(ds, of)
    return _at_each(reference, lambda point: _hypervolume(runs, _points(point, runs), exact))


def relative_hypervolume(
    ds: xr.Dataset,
    reference: Point | Sequence[Point | None] | None = None,
    *,
    baseline: Mapping[str, Any] | None = None,
    front: Front = "auto",
    of: Scope = "all",
    exact: bool | None = None,
) -> xr.DataArray:
    """Hypervolume in percent of the reference front's, or of a baseline's mean.

    `baseline` names one configuration, such as `{"algorithm": "moead"}`.
    """
    runs = MeasuredRuns(ds, of)
    sets = runs.sets
    if baseline is None:
        fronts, origins = runs.reference_fronts(front)
    else:
        chosen = select(runs.final_sets, baseline, "baseline")
        open_keys = [d for d in chosen.dims if d not in (*instance_dims(sets), *repeat_dims(sets))]
        if (chosen.notnull().any(repeat_dims(chosen)).sum(open_keys) > 1).any():
            raise InputError(f"baseline must name one configuration; add labels for {open_keys}")
        groups = by_instance(pool_repeats(chosen))

    def measure(point: Point | None) -> xr.DataArray:
        points = _points(point, runs)
        values = _hypervolume(runs, points, exact)
        whole = {}
        for instance, at in points.items():
            if baseline is None:
                compared = [fronts[instance]]
            else:
                compared = [cell.points for cell in groups.get(instance, [])]
            found = [dominated_volume(each_set, at, exact) for each_set in compared]
            mean = float(np.mean([volume for volume, _ in found])) if found else 0.0
            whole[instance] = mean or math.nan, any(estimated for _, estimated in found)
        rough = each(sets, lambda cell: whole[cell.instance][1], False).values
        values = values.assign_coords(estimated=values["estimated"].variable | rough)
        return 100 * values / each(sets, lambda cell: whole[cell.instance][0]).values

    values = _at_each(reference, measure)
    if baseline is None:
        values = values.assign_coords(reference_front=runs.per_instance(origins))
        return as_indicator(values, "relative_hypervolume", "max", units="% of the reference front")
    name = " ".join(f"{key}={label}" for key, label in baseline.items())
    return as_indicator(values, "relative_hypervolume", "max", units=f"% of the mean of {name}")


def reference_point(ds: xr.Dataset, *, of: Scope = "all") -> xr.DataArray:
    """The default of `hypervolume`: a tenth of the range beyond the worst of any front."""
    runs = MeasuredRuns(ds, of)
    sets, points = runs.sets, _points(None, runs)
    kept = instance_dims(sets)
    out = np.full([*(sets.sizes[dim] for dim in kept), ds.sizes["objective"]], np.nan)
    for at in blocks(ds, kept):
        for cell in members(sets.isel(at))[:1]:
            instance = cell.instance
            out[tuple(at.values())][list(instance.columns)] = points[instance] * instance.signs
    coords = {dim: ds[dim].values for dim in (*kept, "objective")}
    return xr.DataArray(out, coords, list(coords), name="reference_point")


def _at_each(reference: Any, measure: Callable[[Point | None], xr.DataArray]) -> xr.DataArray:
    points = _several_points(reference)
    if points is None:
        return measure(reference)
    labels = ["default" if point is None else _point_label(point) for point in points]
    if len(set(labels)) < len(labels):
        raise InputError(f"reference lists the same point twice: {labels}")
    parts = [measure(point) for point in points]
    joined = xr.concat(parts, "reference", coords="different", compat="equals", join="exact")
    return joined.assign_coords(reference=labels)


def _several_points(given: Any) -> list[Point] | None:
    """The points, if `given` is a list of points and not a single one."""
    if isinstance(given, str | Mapping) or not isinstance(given, Sequence | np.ndarray):
        return None
    if isinstance(given, np.ndarray) and given.ndim < 2:
        return None
    nested = any(isinstance(item, Sequence | Mapping | np.ndarray | None) for item in given)
    return list(given) if nested else None


def _default_point(cells: Sequence[PointSet]) -> Floats:
    """A tenth of the range beyond the worst value of any front, so that every point counts."""
    points = np.concatenate([cell.points for cell in cells])
    if not len(points):
        return np.full(points.shape[1], np.nan)
    worst, span = points.max(axis=0), np.ptp(points, axis=0)
    span = np.where(span > 0, span, np.where(worst != 0, np.abs(worst), 1.0))
    # Rounded outwards to about four digits of the range, so that the printed point is the one used.
    digits = 3 - np.floor(np.log10(span)).astype(int)
    exact = worst + MARGIN * span
    return np.array(
        [round(float(v) + 0.49 * 10.0**-d, int(d)) for v, d in zip(exact, digits, strict=True)]
    )


def _point_label(point: Point) -> str:
    values = np.ravel(list(point.values()) if isinstance(point, Mapping) else point)
    return ", ".join(f"{v:.15g}" if isinstance(v, float) else str(v) for v in values.tolist())


def _point_text(point: Floats) -> str:
    return "(" + ", ".join(f"{value + 0.0:.15g}" for value in point) + ")"


def _points(given: Point | None, runs: MeasuredRuns) -> dict[Instance, Floats]:
    if given is None:
        return {instance: _default_point(cells) for instance, cells in runs.finals.items()}
    own: dict[Instance, Point] = dict.fromkeys(runs.finals, given)
    if isinstance(given, xr.DataArray) and given.ndim > 1:  # as `reference_point` returns them
        keys = [dim for dim in given.dims if dim != "objective"]
        if not set(keys) <= set(instance_dims(runs.sets)):
            raise InputError(f"the reference point may differ by instance only, not along {keys}")
        given = given.reindex({key: runs.sets[key].values for key in keys})
        places = blocks(given.to_dataset(name="point"), keys)
        own = {
            cell.instance: given.isel(at) for at in places for cell in members(runs.sets.isel(at))
        }
    return {
        instance: vector(point, instance, "the reference point") * instance.signs
        for instance, point in own.items()
    }


def _hypervolume(
    runs: MeasuredRuns, points: Mapping[Instance, Floats], exact: bool | None
) -> xr.DataArray:
    sets = runs.sets
    found = {
        cell: dominated_volume(cell.points, points[cell.instance], exact) for cell in members(sets)
    }
    texts = {instance: _point_text(point * instance.signs) for instance, point in points.items()}
    values = each(sets, lambda cell: found[cell][0]).assign_coords(
        estimated=each(sets, lambda cell: found[cell][1], False).variable,
        reference_point=runs.per_instance(texts),
    )
    return as_indicator(values, "hypervolume", "max")
