"""How wide and how varied the front of each run is. No reference is needed."""

import math
from collections.abc import Callable, Hashable

import numpy as np
import xarray as xr

from paretoloom.analysis._reading.labels import as_indicator
from paretoloom.analysis._reading.point_sets import (
    SCOPES,
    Scope,
    block,
    blocks,
    each,
    point_sets,
    scope_variables,
)
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError
from paretoloom.components.kernels.hamming import mean_hamming


def objective_range(ds: xr.Dataset, *, of: Scope = "all") -> xr.DataArray:
    """The sum over the objectives of the front's largest value less its smallest."""
    sets = point_sets(ds, of)
    return _of_each(sets, "range", lambda f: np.ptp(f, axis=0).sum() if len(f) else 0.0)


def max_sum(ds: xr.Dataset, *, of: Scope = "all") -> xr.DataArray:
    """The largest sum of a solution's objectives, with minimised ones counted negative."""
    return _of_each(point_sets(ds, of), "max_sum", lambda f: -f.sum(axis=1).min(initial=math.inf))


def count(ds: xr.Dataset, *, of: Scope = "all", distinct: bool = True) -> xr.DataArray:
    """The number of non-dominated solutions; equal ones count once if `distinct`."""
    return _of_each(point_sets(ds, of, distinct=distinct), "count", len)


def hamming(ds: xr.Dataset, *, of: Scope = "population") -> xr.DataArray:
    """The mean number of variables in which two solutions differ, over all pairs."""
    if of == "history" and "history_hamming" in ds:
        stored = ds["history_hamming"].assign_coords(history_evaluations=ds["history_evaluations"])
        return as_indicator(stored.compute(), "hamming", None)
    if of not in ("population", "archive", "history", "evaluated"):
        raise InputError(f"of must be population, archive, history or evaluated, not {of!r}")
    ((name, counted),) = (
        scope_variables(ds, of).items() if of == "evaluated" else SCOPES[of].items()
    )
    prefix = name.removesuffix("f")
    if prefix + "x" not in ds:
        raise InputError(f"the Hamming distance needs decision vectors, and there is no {prefix}x")
    sets = point_sets(ds, of)
    outer = [dim for dim in sets.dims if dim != "run"]
    inner: list[Hashable] = [dim for dim in sets.dims if dim == "run"]
    out = np.full([sets.sizes[dim] for dim in outer + inner], np.nan)
    # Padding is NaN in the violation too, whereas a failed solution is part of the population.
    marker = prefix + "violation" if prefix + "violation" in ds else prefix + "f"
    for at in blocks(ds, outer):
        if "encoding" in ds and not block(ds.variables["encoding"], at, []).item():
            continue  # another tool's front
        x = block(ds.variables[prefix + "x"], at, [*inner, counted, "variable"])
        marks = block(ds.variables[marker], at, [*inner, counted, "objective"])
        for run in np.ndindex(*x.shape[:-2]):
            real = (marks[run] <= 0 if of == "evaluated" else ~np.isnan(marks[run])).any(axis=-1)
            out[(*at.values(), *run)] = mean_hamming(x[run][real])
    values = xr.Variable(outer + inner, out).transpose(*sets.dims)
    return as_indicator(sets.copy(data=values.data).where(sets.notnull()), "hamming", None)


def _of_each(sets: xr.DataArray, name: str, measure: Callable[[Floats], float]) -> xr.DataArray:
    return as_indicator(each(sets, lambda cell: measure(cell.points)), name, "max")
