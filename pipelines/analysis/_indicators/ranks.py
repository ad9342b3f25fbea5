"""Mean ranks over instances, with Friedman's and Nemenyi's tests."""

import math
from collections.abc import Sequence

import numpy as np
import xarray as xr
from scipy import stats

from paretoloom.analysis._indicators.statistics import (
    check_alpha,
    check_statistic,
    checked_values,
    direction_of,
)
from paretoloom.analysis._reading.key_names import dimension_of
from paretoloom.analysis._reading.labels import (
    instance_dims,
    split,
)
from paretoloom.analysis._reading.spellings import spelled_like
from paretoloom.components.errors import InputError


def friedman(
    values: xr.DataArray, over: str | Sequence[str] | None = None, *, statistic: str = "mean"
) -> xr.Dataset:
    """Rank the configurations within each block, and test the ranks with Friedman's test.

    A block is usually one instance. Blocks that lack a configuration are left out.

    Parameters
    ----------
    values : xarray.DataArray
        An indicator with one value per run, such as ``ds.pareto.igd()``.
    over : str or list of str, optional
        The dimensions whose labels are the blocks. The default is the instances, or the runs if
        there is only one instance.
    statistic : {"mean", "median"}, default "mean"
        How the runs of a configuration within one block become one value.

    Returns
    -------
    xarray.Dataset
        The mean ``rank`` of each configuration, where 1 is the best. ``statistic`` and ``p_value``
        are those of the test, and ``blocks`` is the number of blocks.

    Examples
    --------
    >>> from paretoloom.analysis import friedman
    >>> small = {"population": 20, "evaluations": 400, "runs": 5}
    >>> sweep = loom.open_results([loom.optimize("zdt1", a, **small) for a in ("nsga2", "moead")])
    >>> ranking = friedman(sweep.pareto.igd())
    >>> ranking["rank"].sum().item(), ranking["blocks"].item()
    (3.0, 5)
    """
    check_statistic(statistic)
    values = checked_values(values)
    if not direction_of(values):
        raise InputError("ranks need a direction; set values.attrs['better'] to 'min' or 'max'")
    if over is None:
        over = [str(dim) for dim in instance_dims(values) if dim != "reference"] or ["run"]
    over = [dimension_of(values, key) for key in ([over] if isinstance(over, str) else over)]
    if unknown := [dim for dim in over if dim not in values.dims]:
        raise InputError(f"over names {unknown[0]!r}; the dimensions are {list(values.dims)}")
    if "reference" in values.dims and "reference" not in over:
        raise InputError("ranks take one reference point; select it with isel(reference=0)")
    losses = -direction_of(values) * (
        values if "run" in over else getattr(values, statistic)("run")
    )
    losses = losses.transpose(*over, ...)
    model = losses.isel(dict.fromkeys(over, 0), drop=True).reset_coords(drop=True)
    table = losses.values.reshape(-1, model.size)
    entered = ~np.isnan(table).all(axis=0)
    table = table[:, entered]
    table = table[~np.isnan(table).any(axis=1)]
    n, k = table.shape
    if n < 2 or k < 2:
        raise InputError(
            f"Friedman's test needs at least 2 configurations on 2 blocks, not {k} on {n}"
        )
    ranks = stats.rankdata(table, axis=1)
    # The tie-corrected statistic, which unlike SciPy's also takes two configurations.
    spread = np.square(ranks - (k + 1) / 2).sum()
    chi_square = (k - 1) * np.square(ranks.sum(axis=0) - n * (k + 1) / 2).sum() / (spread or 1)
    mean_ranks = np.full(model.size, np.nan)
    mean_ranks[entered] = ranks.mean(axis=0)
    rank = model.copy(data=mean_ranks.reshape(model.shape)).assign_attrs(better="min")
    p_value = stats.chi2.sf(chi_square, k - 1)
    found = {"rank": rank, "statistic": chi_square, "p_value": p_value, "blocks": n}
    return spelled_like(values, xr.Dataset(found))


def nemenyi_difference(configurations: int, blocks: int, alpha: float) -> float:
    """The least difference between two mean ranks that Nemenyi's test finds significant."""
    check_alpha(alpha)
    spread = stats.studentized_range.ppf(1 - alpha, configurations, math.inf)
    return float(spread * math.sqrt(configurations * (configurations + 1) / (12 * blocks)))


def best_first(ranking: xr.Dataset) -> list[tuple[float, str]]:
    """The mean rank and the name of each configuration in a result of `friedman`."""
    ranks = ranking["rank"]
    return sorted((float(part), name) for name, part in split(ranks, ranks.dims))
