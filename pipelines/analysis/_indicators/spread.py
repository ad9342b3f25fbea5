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
    """Measure how wide the front is: the sum of the ranges of all objectives.

    Parameters
    ----------
    of : str, default "all"
        Which points of each run count; see `ParetoAccessor`.

    Returns
    -------
    xarray.DataArray
        One value per run. Larger is better.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3)
    >>> result.pareto.range().shape
    (3,)
    """
    sets = point_sets(ds, of)
    return _of_each(sets, "range", lambda f: np.ptp(f, axis=0).sum() if len(f) else 0.0)


def max_sum(ds: xr.Dataset, *, of: Scope = "all") -> xr.DataArray:
    """Find the largest sum of the objectives of one solution.

    Objectives that are minimised count with a negative sign.

    Parameters
    ----------
    of : str, default "all"
        Which points of each run count; see `ParetoAccessor`.

    Returns
    -------
    xarray.DataArray
        One value per run. Larger is better.

    Examples
    --------
    >>> result = loom.optimize("knapsack", population=20, evaluations=400)
    >>> result.pareto.max_sum().item() == result["f"].sum("objective").max().item()
    True
    """
    return _of_each(point_sets(ds, of), "max_sum", lambda f: -f.sum(axis=1).min(initial=math.inf))


def count(ds: xr.Dataset, *, of: Scope = "all", distinct: bool = True) -> xr.DataArray:
    """Count the feasible, non-dominated solutions.

    Parameters
    ----------
    of : str, default "all"
        Which points of each run count; see `ParetoAccessor`.
    distinct : bool, default True
        Count solutions with the same objective values only once.

    Returns
    -------
    xarray.DataArray
        One count per run.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400)
    >>> result.pareto.count().item() == result.pareto.front().sizes["solution"]
    True
    """
    return _of_each(point_sets(ds, of, distinct=distinct), "count", len)


def hamming(ds: xr.Dataset, *, of: Scope = "population") -> xr.DataArray:
    """Measure diversity as the mean Hamming distance over all pairs of solutions.

    The distance of two solutions is the number of variables in which they differ.

    Parameters
    ----------
    of : {"population", "archive", "history", "evaluated"}, default "population"
        Which solutions of each run count. Dominated ones count too, and so do the infeasible
        members of a population. A history has this value only for binary variables.

    Returns
    -------
    xarray.DataArray
        One value per run. Neither direction is better.

    Examples
    --------
    >>> result = loom.optimize("knapsack", population=20, evaluations=400)
    >>> 0 < result.pareto.hamming().item() < result.sizes["variable"]
    True
    """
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
