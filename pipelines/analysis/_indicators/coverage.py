"""How much of one front another dominates."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr

from paretoloom.analysis._reading.front_files import columns_for
from paretoloom.analysis._reading.key_names import dimension_of
from paretoloom.analysis._reading.labels import as_indicator, select
from paretoloom.analysis._reading.point_sets import Instance, PointSet, Scope, point_sets
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError

# The most pairs of points that are compared at once, to bound the memory.
MAX_PAIRS = 2_000_000


def coverage(
    ds: xr.Dataset, other: xr.Dataset | Mapping[str, Any] | str, *, of: Scope = "all"
) -> xr.DataArray:
    """Measure the share of another front that this front dominates.

    Runs with the same seed are compared with each other. A point does not dominate an equal one.

    Parameters
    ----------
    other : xarray.Dataset, mapping or str
        Other results, or labels within this dataset such as ``{"algorithm": "nsga2"}``. The name of
        a dimension compares all pairs of its labels, with the dominated side along ``covered``.
    of : str, default "all"
        Which points of each run count; see `ParetoAccessor`.

    Returns
    -------
    xarray.DataArray
        One value from 0 to 1 per run. Larger is better.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400)
    >>> early = loom.optimize("zdt1", population=20, evaluations=20)
    >>> early.pareto.coverage(result).item()
    0.0
    """
    sets = point_sets(ds, of)
    bare = sets.reset_coords(drop=True)
    if isinstance(other, xr.Dataset):
        others = point_sets(other, of).reset_coords(drop=True)
        if (
            "run" in sets.dims
            and "run" in others.dims
            and not sets["run"].isin(others["run"]).any()
        ):
            raise InputError("coverage pairs runs by seed, and these share none; relabel run")
    elif isinstance(other, str):
        other = dimension_of(sets, other)
        if other not in sets.dims:
            raise InputError(
                f"coverage takes one of the dimensions {list(sets.dims)}, not {other!r}"
            )
        others = bare.rename({other: "covered"})
    else:
        others = select(bare, other, "other")

    def measure(ours: Any, theirs: Any) -> float:
        if not isinstance(ours, PointSet) or not isinstance(theirs, PointSet):
            return math.nan
        return dominated_share(ours.points, _in_order_of(ours.instance, theirs))

    values = xr.apply_ufunc(np.vectorize(measure, otypes=[float]), sets, others, join="left")
    return as_indicator(values, "coverage", "max")


def _in_order_of(instance: Instance, other: PointSet) -> Floats:
    """The other side's points, with their objectives matched by name."""
    names, senses = other.instance.objectives, other.instance.senses
    order = columns_for("other", names, instance.objectives)
    if len(order) != len(names) or tuple(senses[i] for i in order) != instance.senses:
        raise InputError("coverage needs the same objectives and senses on both sides")
    return other.points[:, order]


def dominated_share(points: Floats, others: Floats) -> float:
    """The share of `others` that some point dominates; NaN if there are none."""
    if len(others) == 0:
        return math.nan
    covered = 0
    for part in np.array_split(others, 1 + len(points) * len(others) // MAX_PAIRS):
        no_worse = np.ones((len(part), len(points)), dtype=bool)
        better = np.zeros_like(no_worse)
        for ours, theirs in zip(points.T, part.T, strict=True):
            no_worse &= ours <= theirs[:, None]
            better |= ours < theirs[:, None]
        covered += int((no_worse & better).any(axis=1).sum())
    return covered / len(others)
