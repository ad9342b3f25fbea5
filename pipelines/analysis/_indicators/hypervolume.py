"""The hypervolume of each run, as it is or as a share of another."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import xarray as xr

from paretoloom.analysis._indicators.dominated_volume import dominated_volume
from paretoloom.analysis._indicators.references import (
    NORMALISED,
    Front,
    MeasuredRuns,
    Point,
    is_normalised,
    true_front,
    vector,
)
from paretoloom.analysis._reading.labels import as_indicator, instance_dims, pool_repeats, select
from paretoloom.analysis._reading.point_sets import (
    Instance,
    PointSet,
    Scope,
    blocks,
    by_instance,
    each,
    members,
    ranges,
    repeat_dims,
)
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError

MARGIN = 0.1
#: Names for a reference point: beyond the true front where that is known, or beyond all runs.
BY_FRONT, BY_RUNS = "auto", "worst"

_Fronts = Mapping[Instance, Floats]


@dataclass(frozen=True)
class _Normalisation:
    """How the minimised points of an instance are scaled, and the reference point among them."""

    point: Floats
    text: str
    ideal: Floats | None = None
    span: Floats | None = None

    def volume(self, points: Floats, exact: bool | None) -> tuple[float, bool]:
        if self.ideal is not None and self.span is not None:
            points = (points - self.ideal) / self.span
        return dominated_volume(points, self.point, exact)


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
    """The volume between each front and the reference point.

    Parameters
    ----------
    reference : number, list, mapping or str, optional
        A number for all objectives, one for each, or a mapping by name. A list of points, such as
        `[[0], [15000]]`, adds the dimension `reference`. `"worst"`, the default, lies a tenth of
        the range beyond all runs. `"auto"` lies as far beyond the true front, where that is known.
    of : str
        The points that are measured; see `ds.pareto`.
    exact : bool, optional
        By default, large sets in five or more objectives are estimated.
    normalize, normalise : bool
        Scale each objective, minimised or maximised, so that the ideal point of the reference
        front is 0 and its nadir point 1. `reference` is then in these units, and 1.1 by default.
    front : str, path, array or Dataset
        The reference front for `normalize` and `reference="auto"`; see `ds.pareto`.

    Returns
    -------
    DataArray
        One value per run. The coordinate `reference_point` shows the point used, and `estimated`
        marks the estimates.

    Examples
    --------
    >>> result.pareto.hypervolume(1.1, normalize=True)  # doctest: +SKIP
    """
    runs, normalize = MeasuredRuns(ds, of), is_normalised(normalize, normalise)
    fronts: _Fronts
    if normalize:
        fronts, origins = runs.reference_fronts(front)
    else:
        fronts = _true_fronts(reference, front, runs)
    values = _at_each(
        reference, lambda point: _hypervolume(runs, _frames(point, runs, fronts, normalize), exact)
    )
    if normalize:
        values = values.assign_coords(reference_front=runs.per_instance(origins))
    return values.assign_attrs(_remark(reference, normalize, fronts, runs))


def uses_front(reference: Any, normalize: bool) -> bool:
    """Whether `hypervolume` heeds its `front`."""
    points = _several_points(reference) or [reference]
    return normalize or any(isinstance(point, str) and point == BY_FRONT for point in points)


def suits_scaled_objectives(reference: Any) -> bool:
    """Whether each number of the reference points lies from the scaled nadir point to twice it."""
    if isinstance(reference, Mapping):
        reference = list(reference.values())
    if isinstance(reference, np.ndarray | xr.DataArray):
        reference = np.ravel(reference).tolist()
    if isinstance(reference, list | tuple):
        return all(map(suits_scaled_objectives, reference))
    return not isinstance(reference, int | float | np.number) or bool(1 <= reference <= 2)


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
    """Hypervolume in percent of the reference front's, or of a baseline's mean.

    `baseline` names one configuration, such as `{"algorithm": "moead"}`. The other options are
    those of `hypervolume`.
    """
    runs, normalize = MeasuredRuns(ds, of), is_normalised(normalize, normalise)
    sets = runs.sets
    if baseline is None or normalize:
        fronts, origins = runs.reference_fronts(front)
    framing = fronts if normalize else _true_fronts(reference, front, runs)
    if baseline is not None:
        chosen = select(runs.final_sets, baseline, "baseline")
        open_keys = [d for d in chosen.dims if d not in (*instance_dims(sets), *repeat_dims(sets))]
        if (chosen.notnull().any(repeat_dims(chosen)).sum(open_keys) > 1).any():
            raise InputError(f"baseline must name one configuration; add labels for {open_keys}")
        groups = by_instance(pool_repeats(chosen))

    def measure(point: Point | None) -> xr.DataArray:
        frames = _frames(point, runs, framing, normalize)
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
    """The default of `hypervolume`: a tenth of the range beyond the worst of any front."""
    runs = MeasuredRuns(ds, of)
    sets, frames = runs.sets, _frames(None, runs, {}, normalize=False)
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


def _default_point(points: Floats) -> Floats:
    """A tenth of the range beyond the worst of the points, so that each of them counts."""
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


def _frames(
    given: Point | None, runs: MeasuredRuns, fronts: _Fronts, normalize: bool
) -> dict[Instance, _Normalisation]:
    """`fronts` has the front of each instance on which the scale or the point rests."""
    rule = given if isinstance(given, str) and given in (BY_FRONT, BY_RUNS) else None
    own = {} if given is None or rule else _given_points(given, runs)
    frames = {}
    for instance, cells in runs.finals.items():
        front = fronts.get(instance)
        if normalize and front is not None:
            ideal, span = front.min(axis=0, initial=math.inf), ranges(front)
            point = own.get(instance, np.full(len(span), 1 + MARGIN))
            if rule == BY_RUNS:
                point = np.ceil(1e4 * (_default_point(_pooled(cells)) - ideal) / span) / 1e4
            frames[instance] = _Normalisation(point, _point_text(point), ideal, span)
            continue
        if instance in own:
            point = own[instance] * instance.signs
        else:
            point = _default_point(
                front if rule == BY_FRONT and front is not None else _pooled(cells)
            )
        frames[instance] = _Normalisation(point, _point_text(point * instance.signs))
    return frames


def _pooled(cells: Sequence[PointSet]) -> Floats:
    return np.concatenate([cell.points for cell in cells])


def _given_points(given: Point, runs: MeasuredRuns) -> dict[Instance, Floats]:
    what = "the reference point" + f", if not {BY_FRONT} or {BY_RUNS}," * isinstance(given, str)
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
    return {instance: vector(point, instance, what) for instance, point in own.items()}


def _true_fronts(reference: Any, front: Front, runs: MeasuredRuns) -> _Fronts:
    """The fronts that are known, if a reference point rests on them."""
    if not uses_front(reference, normalize=False):
        return {}
    found = {instance: true_front(front, cells) for instance, cells in runs.finals.items()}
    return {instance: points for instance, points in found.items() if points is not None}


def _remark(reference: Any, normalize: bool, known: _Fronts, runs: MeasuredRuns) -> dict[str, str]:
    if normalize:
        return {"remark": NORMALISED}
    if not known or _several_points(reference) is not None:
        return {}
    where = " where that is known" * (len(known) < len(runs.finals))
    return {
        "remark": f"The reference point lies a tenth of the range beyond the true front{where}."
    }


def _hypervolume(
    runs: MeasuredRuns, frames: Mapping[Instance, _Normalisation], exact: bool | None
) -> xr.DataArray:
    sets = runs.sets
    found = {cell: frames[cell.instance].volume(cell.points, exact) for cell in members(sets)}
    texts = {instance: frame.text for instance, frame in frames.items()}
    values = each(sets, lambda cell: found[cell][0]).assign_coords(
        estimated=each(sets, lambda cell: found[cell][1], False).variable,
        reference_point=runs.per_instance(texts),
    )
    return as_indicator(values, "hypervolume", "max")
