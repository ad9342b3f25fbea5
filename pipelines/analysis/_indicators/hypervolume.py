"""The hypervolume of each run, as it is or as a share of another."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr

from paretoloom.analysis._indicators.references import (
    NORMALISED,
    Front,
    MeasuredRuns,
    Point,
    is_normalised,
)
from paretoloom.analysis._indicators.volume_frames import (
    Fronts,
    VolumeFrame,
    several_points,
    true_fronts,
    volume_frames,
)
from paretoloom.analysis._reading.labels import as_indicator, instance_dims, pool_repeats, select
from paretoloom.analysis._reading.point_sets import (
    Instance,
    Scope,
    blocks,
    by_instance,
    each,
    members,
    repeat_dims,
)
from paretoloom.components.errors import InputError


def hypervolume(
    ds: xr.Dataset,
    reference: Point | Sequence[Point | None] | None = None,
    *,
    of: Scope = "all",
    exact: bool | None = None,
    normalize: bool = False,
    normalise: bool | None = None,
    front: Front = "auto",
) -> xr.DataArray:
    """Measure the volume between each front and a reference point.

    Parameters
    ----------
    reference : float, list, mapping or {"worst", "auto"}, optional
        The reference point: one number for all objectives, one number for each, or a mapping by
        name. A list of points, such as ``[[0], [15000]]``, adds the dimension ``reference``.
        ``"worst"``, the default, lies a tenth of the range beyond the fronts of all runs.
        ``"auto"`` lies as far beyond the true front, if that is known.
    of : str, default "all"
        Which points of each run count; see `ParetoAccessor`.
    exact : bool, optional
        True always computes the exact value, and False always estimates it. By default, only large
        fronts with five or more objectives are estimated.
    normalize : bool, default False
        Scale each objective so that its best value on the reference front is 0 and its worst is 1.
        Then `reference` is in these units, and is 1.1 by default.
    normalise : bool, optional
        Another spelling of `normalize`.
    front : str, path, array-like or xarray.Dataset, default "auto"
        The reference front for `normalize` and ``reference="auto"``; see `ParetoAccessor`.

    Returns
    -------
    xarray.DataArray
        One value per run. Larger is better. The coordinate ``reference_point`` shows the point that
        was used, and ``estimated`` marks the estimates.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3)
    >>> volume = result.pareto.hypervolume([1, 7])
    >>> volume.shape, volume["reference_point"].item()
    ((3,), '(1, 7)')
    """
    runs, normalize = MeasuredRuns(ds, of), is_normalised(normalize, normalise)
    fronts: Fronts
    if normalize:
        fronts, origins = runs.reference_fronts(front)
    else:
        fronts = true_fronts(reference, front, runs)
    values = _at_each(
        reference,
        lambda point: _hypervolume(runs, volume_frames(point, runs, fronts, normalize), exact),
    )
    if normalize:
        values = values.assign_coords(reference_front=runs.per_instance(origins))
    return values.assign_attrs(_remark(reference, normalize, fronts, runs))


def relative_hypervolume(
    ds: xr.Dataset,
    reference: Point | Sequence[Point | None] | None = None,
    *,
    baseline: Mapping[str, Any] | None = None,
    front: Front = "auto",
    of: Scope = "all",
    exact: bool | None = None,
    normalize: bool = False,
    normalise: bool | None = None,
) -> xr.DataArray:
    """Measure the hypervolume in percent of that of the reference front, or of a baseline.

    Parameters
    ----------
    reference : float, list, mapping or {"worst", "auto"}, optional
        The reference point, as for `hypervolume`.
    baseline : mapping, optional
        The labels of one configuration, such as ``{"algorithm": "moead"}``. Its mean hypervolume on
        each instance is then 100%.
    front : str, path, array-like or xarray.Dataset, default "auto"
        The reference front; see `ParetoAccessor`.
    of, exact, normalize, normalise : optional
        As for `hypervolume`.

    Returns
    -------
    xarray.DataArray
        One percentage per run. Larger is better.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400)
    >>> round(result.pareto.relative_hypervolume(front="union").item())
    100
    """
    runs, normalize = MeasuredRuns(ds, of), is_normalised(normalize, normalise)
    sets = runs.sets
    if baseline is None or normalize:
        fronts, origins = runs.reference_fronts(front)
    framing = fronts if normalize else true_fronts(reference, front, runs)
    if baseline is not None:
        chosen = select(runs.final_sets, baseline, "baseline")
        open_keys = [d for d in chosen.dims if d not in (*instance_dims(sets), *repeat_dims(sets))]
        if (chosen.notnull().any(repeat_dims(chosen)).sum(open_keys) > 1).any():
            raise InputError(f"baseline must name one configuration; add labels for {open_keys}")
        groups = by_instance(pool_repeats(chosen))

    def measure(point: Point | None) -> xr.DataArray:
        frames = volume_frames(point, runs, framing, normalize)
        values = _hypervolume(runs, frames, exact)
        whole = {}
        for instance, frame in frames.items():
            if baseline is None:
                compared = [fronts[instance]]
            else:
                compared = [cell.points for cell in groups.get(instance, [])]
            found = [frame.volume(each_set, exact) for each_set in compared]
            mean = float(np.mean([volume for volume, _ in found])) if found else 0.0
            whole[instance] = mean or math.nan, any(estimated for _, estimated in found)
        rough = each(sets, lambda cell: whole[cell.instance][1], False).values
        values = values.assign_coords(estimated=values["estimated"].variable | rough)
        return 100 * values / each(sets, lambda cell: whole[cell.instance][0]).values

    values = _at_each(reference, measure)
    if baseline is None or normalize:
        values = values.assign_coords(reference_front=runs.per_instance(origins))
    name = " ".join(f"{key}={label}" for key, label in (baseline or {}).items())
    units = "% of the reference front" if baseline is None else f"% of the mean of {name}"
    remark = _remark(reference, normalize, framing, runs)
    return as_indicator(values, "relative_hypervolume", "max", units=units, **remark)


def reference_point(ds: xr.Dataset, *, of: Scope = "all") -> xr.DataArray:
    """Find the reference point that `hypervolume` uses by default.

    It lies a tenth of the range beyond the worst value on any front. Pass it as `reference` to
    measure other results from the same point.

    Parameters
    ----------
    of : str, default "all"
        Which points of each run count; see `ParetoAccessor`.

    Returns
    -------
    xarray.DataArray
        One point per instance, along ``objective``.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3)
    >>> point = result.pareto.reference_point()
    >>> result.pareto.hypervolume(point).equals(result.pareto.hypervolume())
    True
    """
    runs = MeasuredRuns(ds, of)
    sets, frames = runs.sets, volume_frames(None, runs, {}, normalize=False)
    kept = instance_dims(sets)
    out = np.full([*(sets.sizes[dim] for dim in kept), ds.sizes["objective"]], np.nan)
    for at in blocks(ds, kept):
        for cell in members(sets.isel(at))[:1]:
            instance = cell.instance
            out[tuple(at.values())][list(instance.columns)] = (
                frames[instance].point * instance.signs
            )
    coords = {dim: ds[dim].values for dim in (*kept, "objective")}
    return xr.DataArray(out, coords, list(coords), name="reference_point")


def _at_each(reference: Any, measure: Callable[[Point | None], xr.DataArray]) -> xr.DataArray:
    points = several_points(reference)
    if points is None:
        return measure(reference)
    labels = ["default" if point is None else _point_label(point) for point in points]
    if len(set(labels)) < len(labels):
        raise InputError(f"reference lists the same point twice: {labels}")
    parts = [measure(point) for point in points]
    joined = xr.concat(parts, "reference", coords="different", compat="equals", join="exact")
    return joined.assign_coords(reference=labels)


def _point_label(point: Point) -> str:
    values = np.ravel(list(point.values()) if isinstance(point, Mapping) else point)
    return ", ".join(f"{v:.15g}" if isinstance(v, float) else str(v) for v in values.tolist())


def _remark(reference: Any, normalize: bool, known: Fronts, runs: MeasuredRuns) -> dict[str, str]:
    if normalize:
        return {"remark": NORMALISED}
    if not known or several_points(reference) is not None:
        return {}
    where = " where that is known" * (len(known) < len(runs.finals))
    return {
        "remark": f"The reference point lies a tenth of the range beyond the true front{where}."
    }


def _hypervolume(
    runs: MeasuredRuns, frames: Mapping[Instance, VolumeFrame], exact: bool | None
) -> xr.DataArray:
    sets = runs.sets
    found = {cell: frames[cell.instance].volume(cell.points, exact) for cell in members(sets)}
    texts = {instance: frame.text for instance, frame in frames.items()}
    values = each(sets, lambda cell: found[cell][0]).assign_coords(
        estimated=each(sets, lambda cell: found[cell][1], False).variable,
        reference_point=runs.per_instance(texts),
    )
    return as_indicator(values, "hypervolume", "max")
