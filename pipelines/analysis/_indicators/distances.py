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
    """Measure the generational distance (GD): how close the solutions are to the reference front.

    It is the mean distance from a solution to the nearest point of the reference front.

    Parameters
    ----------
    front : str, path, array-like or xarray.Dataset, default "auto"
        The reference front; see `ParetoAccessor`.
    of : str, default "all"
        Which points of each run count; see `ParetoAccessor`.
    normalize : bool, default False
        Divide each objective by its range on the reference front.
    normalise : bool, optional
        Another spelling of `normalize`.

    Returns
    -------
    xarray.DataArray
        One value per run. Smaller is better, and it is infinite without a feasible solution. The
        coordinate ``reference_front`` says which front was used.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3)
    >>> result.pareto.gd().shape
    (3,)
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
    """Measure the inverted generational distance (IGD): how well the reference front is covered.

    It is the mean distance from a point of the reference front to the nearest solution.

    Parameters
    ----------
    front : str, path, array-like or xarray.Dataset, default "auto"
        The reference front; see `ParetoAccessor`.
    of : str, default "all"
        Which points of each run count; see `ParetoAccessor`.
    normalize : bool, default False
        Divide each objective by its range on the reference front.
    normalise : bool, optional
        Another spelling of `normalize`.

    Returns
    -------
    xarray.DataArray
        One value per run. Smaller is better, and it is infinite without a feasible solution. The
        coordinate ``reference_front`` says which front was used.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400)
    >>> result.pareto.igd("union").item()  # a single run is its own union
    0.0
    """
    return _distance(ds, "igd", front, of, is_normalised(normalize, normalise))


def igd_plus(
    ds: xr.Dataset,
    front: Front = "auto",
    *,
    of: Scope = "all",
    normalize: bool = False,
    normalise: bool | None = None,
) -> xr.DataArray:
    """Measure IGD+, which is `igd` with only the objectives in which a solution is worse.

    Unlike IGD, it never prefers a front to another that dominates it.

    Parameters
    ----------
    front : str, path, array-like or xarray.Dataset, default "auto"
        The reference front; see `ParetoAccessor`.
    of : str, default "all"
        Which points of each run count; see `ParetoAccessor`.
    normalize : bool, default False
        Divide each objective by its range on the reference front.
    normalise : bool, optional
        Another spelling of `normalize`.

    Returns
    -------
    xarray.DataArray
        One value per run. Smaller is better, and it is infinite without a feasible solution. The
        coordinate ``reference_front`` says which front was used.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3)
    >>> (result.pareto.igd_plus() <= result.pareto.igd()).all().item()
    True
    """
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
    """Measure the epsilon indicator: how far the front must move to cover the reference front.

    It is the least amount by which all objectives must improve, so that every point of the
    reference front has a solution that is at least as good.

    Parameters
    ----------
    front : str, path, array-like or xarray.Dataset, default "auto"
        The reference front; see `ParetoAccessor`.
    of : str, default "all"
        Which points of each run count; see `ParetoAccessor`.
    normalize : bool, default False
        Divide each objective by its range on the reference front.
    normalise : bool, optional
        Another spelling of `normalize`.
    multiplicative : bool, default False
        Find the least factor instead of the least amount. All values must be positive.

    Returns
    -------
    xarray.DataArray
        One value per run. Smaller is better, and it is infinite without a feasible solution. The
        coordinate ``reference_front`` says which front was used.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3)
    >>> result.pareto.epsilon(normalize=True).shape
    (3,)
    """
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
