"""Tests and effect sizes over the runs of an indicator, on SciPy."""

import math
import warnings
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr
from scipy import stats

from paretoloom.analysis._reading.key_names import dimension_of, saveable
from paretoloom.analysis._reading.labels import (
    baseline_labels,
    instance_dims,
    note,
    pool_repeats,
    select,
)
from paretoloom.analysis._reading.spellings import spelled_like
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError

TESTS = {"rank_sum": "rank-sum test", "welch": "Welch's t-test", "student": "Student's t-test"}


def compare(
    values: xr.DataArray,
    baseline: Mapping[str, Any] | str | None = None,
    *,
    test: str = "rank_sum",
    statistic: str = "mean",
    within: Sequence[str] | None = None,
) -> xr.Dataset:
    """Summarise the runs of each configuration, and test it against the best one or a baseline.

    Parameters
    ----------
    values : xarray.DataArray
        An indicator with one value per run, such as ``ds.pareto.igd()``. Its attribute ``better``
        is "min" or "max".
    baseline : label or mapping, optional
        The configuration to test against, such as ``"nsga2"`` or ``{"algorithm": "nsga2"}``. The
        default is the best one.
    test : {"rank_sum", "welch", "student"}, default "rank_sum"
        The two-sided test: Wilcoxon's rank-sum test, or Welch's or Student's t-test.
    statistic : {"mean", "median"}, default "mean"
        What decides which configuration is the best.
    within : list of str, optional
        Further dimensions whose labels each get a comparison of their own. Different instances and
        reference points always do.

    Returns
    -------
    xarray.Dataset
        For each configuration: ``runs``, ``mean``, ``std``, ``median``, ``iqr``, ``best``,
        ``is_baseline`` and ``p_value``. ``p_holm`` has Holm's correction within each comparison.
        The effect sizes are ``cohen_d`` and ``a12``, which is the chance that a run has a larger
        value than a run of the baseline, where a tie counts half.

    Examples
    --------
    >>> from paretoloom.analysis import compare
    >>> small = {"population": 20, "evaluations": 400, "runs": 5}
    >>> sweep = loom.open_results([loom.optimize("zdt1", a, **small) for a in ("nsga2", "moead")])
    >>> compare(sweep.pareto.igd(), "nsga2")["is_baseline"].values
    array([ True, False])
    """
    _check_test(test)
    check_statistic(statistic)
    values = checked_values(values)
    groups = comparison_dims(values, within)
    rows = [dim for dim in values.dims if dim not in (*groups, "run")]
    values = values.transpose(*groups, *rows, "run")
    shape = values.shape[:-1]
    n_rows = math.prod(values.sizes[dim] for dim in rows)
    samples = values.values.reshape(-1, n_rows, values.sizes["run"])
    candidates = [None] * len(samples)
    if baseline is not None:
        candidates = _candidates(values, baseline).reshape(-1, n_rows)
    results = [
        _comparison(group, marked, test, statistic, direction_of(values))
        for group, marked in zip(samples, candidates, strict=True)
    ]
    dims = [*groups, *rows]
    out = xr.Dataset(
        {key: (dims, np.reshape([r[key] for r in results], shape)) for key in results[0]},
        coords={name: c.variable for name, c in values.coords.items() if "run" not in c.dims},
        attrs={**values.attrs, "test": test},
    )
    if (estimated := note(values, "estimated")) is not None:
        flags = estimated.broadcast_like(values).any("run").variable
        out = out.drop_vars("estimated", errors="ignore").assign(estimated=flags)
    return spelled_like(values, out)


def pairwise(values: xr.DataArray, dim: str, *, test: str = "rank_sum") -> xr.Dataset:
    """Test every pair of labels along one dimension against each other.

    Parameters
    ----------
    values : xarray.DataArray
        An indicator with one value per run, such as ``ds.pareto.igd()``.
    dim : str
        The dimension whose labels are compared, such as ``"algorithm"``.
    test : {"rank_sum", "welch", "student"}, default "rank_sum"
        The two-sided test: Wilcoxon's rank-sum test, or Welch's or Student's t-test.

    Returns
    -------
    xarray.Dataset
        ``p_value``, ``p_holm``, ``a12`` and ``cohen_d``, as in `compare`. The second label of each
        pair lies along ``versus``, and Holm's correction is over all pairs.

    Examples
    --------
    >>> from paretoloom.analysis import pairwise
    >>> small = {"population": 20, "evaluations": 400, "runs": 5}
    >>> sweep = loom.open_results([loom.optimize("zdt1", a, **small) for a in ("nsga2", "moead")])
    >>> pairwise(sweep.pareto.igd(), "algorithm")["p_holm"].dims
    ('algorithm', 'versus')
    """
    _check_test(test)
    values = checked_values(values)
    dim = dimension_of(values, dim)
    if dim not in values.dims or dim == "run":
        raise InputError(
            f"dim must be one of {[d for d in values.dims if d != 'run']}, not {dim!r}"
        )
    values = values.transpose(..., dim, "run")
    k = values.sizes[dim]
    out = np.full((4, *values.shape[:-1], k), np.nan)
    upper = np.triu_indices(k, 1)
    for index in np.ndindex(*values.shape[:-2]):
        samples = [_known(row) for row in values.values[index]]
        p, adjusted, a12, d = (layer[index] for layer in out)
        for i, j in zip(*upper, strict=True):
            p[i, j], a12[i, j], d[i, j] = two_samples(samples[i], samples[j], test)
            p[j, i], a12[j, i], d[j, i] = p[i, j], 1 - a12[i, j], -d[i, j]
        adjusted[upper] = adjusted.T[upper] = holm(p[upper])
    dims = [*values.dims[:-1], "versus"]
    names = ("p_value", "p_holm", "a12", "cohen_d")
    coords = {d: values[d].values for d in values.dims[:-1]} | {"versus": values[dim].values}
    layers = {n: (dims, layer) for n, layer in zip(names, out, strict=True)}
    return spelled_like(values, saveable(xr.Dataset(layers, coords)))


def holm(p_values: Floats) -> Floats:
    """Holm's step-down correction over the values that are not NaN."""
    order = np.argsort(p_values)[: np.count_nonzero(~np.isnan(p_values))]
    adjusted = np.full(len(p_values), np.nan)
    scaled = p_values[order] * np.arange(len(order), 0, -1)
    adjusted[order] = np.minimum(np.maximum.accumulate(scaled), 1)
    return adjusted


def quantiles(sample: Floats, shares: Sequence[float]) -> Floats:
    """NumPy's linear quantiles, but an infinite neighbour gives infinity and not NaN."""
    ordered = np.sort(sample)
    position = np.array(shares) * (len(ordered) - 1)
    low, high = ordered[np.floor(position).astype(int)], ordered[np.ceil(position).astype(int)]
    with np.errstate(invalid="ignore"):
        between = low + (high - low) * (position % 1)
    return np.asarray(np.where(np.isinf(low), low, np.where(np.isinf(high), high, between)))


def check_alpha(alpha: float) -> None:
    if isinstance(alpha, bool) or not isinstance(alpha, int | float) or not 0 < alpha < 1:
        raise InputError(f"alpha must lie between 0 and 1, not {alpha!r}")


def _check_test(test: str) -> None:
    if test not in TESTS:
        raise InputError(f"test must be one of {', '.join(TESTS)}, not {test!r}")


def check_statistic(statistic: str) -> None:
    if statistic not in ("mean", "median"):
        raise InputError(f"statistic must be mean or median, not {statistic!r}")


def checked_values(values: xr.DataArray) -> xr.DataArray:
    if not isinstance(values, xr.DataArray) or values.dtype.kind not in "fiub" or not values.size:
        raise InputError("statistics take one indicator's values, such as ds.pareto.hypervolume()")
    return spelled_like(values, pool_repeats(values.astype(float)))


def direction_of(values: xr.DataArray) -> int:
    """1 if larger values are better, -1 if smaller ones are, and 0 if neither."""
    return {"max": 1, "min": -1}.get(values.attrs.get("better", ""), 0)


def comparison_dims(values: xr.DataArray, within: Sequence[str] | None) -> list[Hashable]:
    named = [within] if isinstance(within, str) else list(within or ())
    named = [dimension_of(values, key) for key in named]
    keys = [dim for dim in values.dims if dim not in ("run", "seed")]
    if unknown := [dim for dim in named if dim not in keys]:
        raise InputError(f"{unknown[0]!r} is not one of the keys {keys}")
    implied = [*instance_dims(values), *(dim for dim in ("step", "covered") if dim in keys)]
    return list(dict.fromkeys([*named, *implied]))


def _candidates(values: xr.DataArray, baseline: Mapping[str, Any] | str) -> Any:
    labels = baseline_labels(values, baseline)
    select(values, labels, "baseline")
    mask = values.notnull().any("run")
    for key, label in labels.items():
        mask = mask & xr.Variable(key, [known == label for known in values[key].values.tolist()])
    return mask.values


def _known(sample: Floats) -> Floats:
    return sample[~np.isnan(sample)]


def _comparison(
    rows: Floats, candidates: Any, test: str, statistic: str, sign: int
) -> dict[str, Any]:
    samples = [_known(row) for row in rows]
    summaries = np.array([_summary(sample) for sample in samples]).T
    out: dict[str, Any] = dict(zip(("mean", "std", "median", "iqr"), summaries, strict=True))
    out["runs"] = np.array([len(sample) for sample in samples])
    score = out[statistic] * (sign or math.nan)
    out["best"] = (score == _known(score).max(initial=-math.inf)) & np.isfinite(score)
    if candidates is not None and candidates.sum() > 1:
        raise InputError("baseline must name one configuration; give it a label for every key")
    chosen = np.flatnonzero(out["best"] if candidates is None else candidates)[:1]
    out["is_baseline"] = np.isin(np.arange(len(samples)), chosen)
    tested = np.full((len(samples), 3), np.nan)
    for i, sample in enumerate(samples):
        if len(chosen) and i != chosen[0]:
            tested[i] = two_samples(sample, samples[chosen[0]], test)
    p, a12, d = tested.T
    return out | {"p_value": p, "p_holm": holm(p), "a12": a12, "cohen_d": d}


def _summary(sample: Floats) -> tuple[float, ...]:
    if not len(sample):
        return (math.nan,) * 4
    low, median, high = quantiles(sample, (0.25, 0.5, 0.75))
    with np.errstate(invalid="ignore"):
        if len(sample) == 1:
            return sample[0], math.nan, median, math.nan
        return sample.mean(), sample.std(ddof=1), median, high - low


def two_samples(a: Floats, b: Floats, test: str) -> tuple[float, float, float]:
    """The p-value, Vargha and Delaney's A12, and Cohen's d."""
    if min(len(a), len(b)) < 2:
        return math.nan, math.nan, math.nan
    both = np.concatenate([a, b])
    if (both == both[0]).all():
        return 1.0, 0.5, 0.0
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
        ranked = stats.mannwhitneyu(a, b)
        squares = a.var() * len(a) + b.var() * len(b)
        d = (a.mean() - b.mean()) / np.sqrt(squares / (len(both) - 2))
        p = ranked.pvalue
        if test != "rank_sum":
            p = stats.ttest_ind(a, b, equal_var=test == "student").pvalue
    return float(p), float(ranked.statistic / (len(a) * len(b))), float(d)
