"""How far the front of each run lies from a reference front."""

import math
from collections.abc import Callable

import moocore
import numpy as np
import xarray as xr

from paretoloom.analysis._indicators.references import (
    NORMALISED,
    UNION,
    Front,
    MeasuredRuns,
    is_normalised,
)
from paretoloom.analysis._reading.labels import as_indicator
from paretoloom.analysis._reading.point_sets import PointSet, Scope, by_instance, each, ranges
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError

# Past this many pairs, a tree finds nearest neighbours sooner than comparing all of them.
TREE_PAIRS = 2_000_000
MIN_SAMPLE, MAX_PAIRS = 5000, 2 * 10**9
#: Each takes a run's points and the reference front, both minimised.
FORMULAS: dict[str, Callable[[Floats, Floats], float]] = {
    "gd": lambda points, front: _mean_distance(points, front),
    "igd": lambda points, front: _mean_distance(front, points),
    "igd_plus": lambda points, front: moocore.igd_plus(points, ref=front),
    "epsilon": lambda points, front: moocore.epsilon_additive(points, ref=front),
}


def gd(
    ds: xr.Dataset,
    front: Front = "auto",
    *,
    of: Scope = "all",
    normalize: bool = False,
    normalise: bool | None = None,
) -> xr.DataArray:
    """The mean distance from a solution to the nearest point of the reference front.

    `normalize`, or `normalise`, divides each objective by the reference front's range.
    """
    return _distance(ds, "gd", front, of, is_normalised(normalize, normalise))


def igd(
    ds: xr.Dataset,
    front: Front = "auto",
    *,
    of: Scope = "all",
    normalize: bool = False,
    normalise: bool | None = None,
) -> xr.DataArray:
    """The mean distance from a point of the reference front to the nearest solution."""
    return _distance(ds, "igd", front, of, is_normalised(normalize, normalise))


def igd_plus(
    ds: xr.Dataset,
    front: Front = "auto",
    *,
    of: Scope = "all",
    normalize: bool = False,
    normalise: bool | None = None,
) -> xr.DataArray:
    """IGD that counts only the objectives in which a solution is worse."""
    return _distance(ds, "igd_plus", front, of, is_normalised(normalize, normalise))


def epsilon(
    ds: xr.Dataset,
    front: Front = "auto",
    *,
    of: Scope = "all",
    normalize: bool = False,
    normalise: bool | None = None,
    multiplicative: bool = False,
) -> xr.DataArray:
    """The least shift, or factor, by which the solutions cover the reference front."""
    name = "multiplicative_epsilon" if multiplicative else "epsilon"
    return _distance(ds, name, front, of, is_normalised(normalize, normalise))


def _distance(ds: xr.Dataset, name: str, front: Front, of: str, normalize: bool) -> xr.DataArray:
    """A run without a feasible solution is infinitely far away."""
    runs = MeasuredRuns(ds, of)
    fronts, origins = runs.reference_fronts(front)
    scales = {instance: ranges(points) if normalize else 1.0 for instance, points in fronts.items()}
    if name in ("igd", "igd_plus") and isinstance(front, str) and front in ("auto", "union"):
        for instance, cells in by_instance(runs.sets).items():
            n = sum(len(cell.points) for cell in cells)
            fronts[instance], origins[instance] = _sampled(fronts[instance], origins[instance], n)

    def measure(cell: PointSet) -> float:
        target, scale = fronts[cell.instance], scales[cell.instance]
        if not len(cell.points) or not len(target):
            return math.inf
        if name == "multiplicative_epsilon":
            return _epsilon_ratio(cell.points, target, cell.instance.signs)
        return float(FORMULAS[name](cell.points / scale, target / scale))

    values = each(runs.sets, measure).assign_coords(reference_front=runs.per_instance(origins))
    is_scaled = normalize and name != "multiplicative_epsilon"
    return as_indicator(values, name, "min", **({"remark": NORMALISED} if is_scaled else {}))


def _sampled(front: Floats, origin: str, n_measured: int) -> tuple[Floats, str]:
    """IGD is a mean over the front, so a sample will do where large archives make a huge union."""
    size = max(MIN_SAMPLE, MAX_PAIRS // max(n_measured, 1))
    if len(front) <= size or not origin.startswith(UNION):
        return front, origin
    sample = np.random.default_rng(0).choice(front, size, replace=False)
    return sample, f"{origin}, sampled down to {size}"


def _mean_distance(start: Floats, end: Floats) -> float:
    """The mean distance from a point of `start` to the nearest of `end`."""
    if len(start) * len(end) > TREE_PAIRS:
        from scipy.spatial import KDTree

        return float(KDTree(end).query(start)[0].mean())
    return float(moocore.igd(end, ref=start))


def _epsilon_ratio(points: Floats, front: Floats, signs: Floats) -> float:
    points, front = points * signs, front * signs
    if (points <= 0).any() or (front <= 0).any():
        raise InputError("the multiplicative epsilon needs positive values; use the additive one")
    return float(moocore.epsilon_mult(points, ref=front, maximise=list(signs < 0)))
