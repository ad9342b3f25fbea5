"""Plots of indicator values."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.artist import Artist
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, FuncFormatter

from paretoloom.analysis._indicators.number_format import number_format
from paretoloom.analysis._indicators.statistics import quantiles
from paretoloom.analysis._reading.key_names import dimension_of
from paretoloom.analysis._reading.labels import instance_dims, label_texts, pool_repeats, split
from paretoloom.analysis.plots._canvas import (
    Canvas,
    OwnAxes,
    panels,
    plain,
    thinned,
    tidy,
    value_label,
)
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError

MAX_CURVE_POINTS = 300
MAX_WRITTEN_CELLS = 150


def convergence(
    values: xr.DataArray, band: tuple[float, float] = (25, 75), *, ax: OwnAxes = None
) -> Figure:
    """Draw the median of an indicator against the number of evaluations.

    Parameters
    ----------
    values : xarray.DataArray
        An indicator with ``of="history"``.
    band : pair of float, default (25, 75)
        The percentiles of the runs at the edges of the band around the median.
    ax : matplotlib.axes.Axes or list of Axes, optional
        Your own axes, one per panel. The default is a new figure.

    Returns
    -------
    matplotlib.figure.Figure
        The figure that was drawn on.

    Examples
    --------
    >>> from paretoloom.analysis import plots
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3, history=5)
    >>> figure = plots.convergence(result.pareto.igd(of="history"))
    """
    if not isinstance(values, xr.DataArray) or "history_evaluations" not in values.coords:
        raise InputError("convergence takes a history, such as ds.pareto.igd(of='history')")
    if len(band) != 2 or not 0 <= band[0] <= band[1] <= 100:
        raise InputError(f"band must be two increasing percentiles from 0 to 100, not {band!r}")
    values = pool_repeats(values)
    found = panels(values, ["run", "step"])
    canvas = Canvas(ax, len(found))
    handles: dict[str, Artist] = {}
    for number, (title, listed) in enumerate(found.items()):
        axes = canvas.axes(number)
        medians = []
        for series in listed:
            x, runs = _common_steps(series.values)
            shares = (band[0] / 100, 0.5, band[1] / 100)
            levels = np.array([quantiles(column, shares) for column in runs.T]).T
            low, median, high = np.where(np.isfinite(levels), levels, np.nan)
            (handles[series.name],) = axes.plot(
                x, median, color=series.colour, linestyle=series.dashes, marker="o" * (len(x) == 1)
            )
            axes.fill_between(x, low, high, color=series.colour, alpha=0.18, linewidth=0)
            medians.append(median)
        if values.sizes["run"] > 1:
            title += ": " * bool(title) + f"median, band from {band[0]:g}% to {band[1]:g}%"
        tidy(axes, title, "evaluations", value_label(values))
        axes.xaxis.set_major_formatter(EngFormatter(sep=""))
        if _spans_decades(np.concatenate(medians), values):
            axes.set_yscale("log")
    return canvas.finished(handles)


def _common_steps(values: xr.DataArray) -> tuple[Floats, Floats]:
    """Runs take snapshots at different moments; each keeps its last value until its next one."""
    values = values.transpose("run", "step")
    spent = values["history_evaluations"].broadcast_like(values).transpose("run", "step").values
    runs = [(x[~np.isnan(y)], y[~np.isnan(y)]) for x, y in zip(spent, values.values, strict=True)]
    runs = [(x, y) for x, y in runs if len(x)]
    moments = np.unique(np.concatenate([x for x, _ in runs]))
    moments = thinned(moments[moments >= max(x[0] for x, _ in runs)], MAX_CURVE_POINTS)
    return moments, np.array([y[np.searchsorted(x, moments, "right") - 1] for x, y in runs])


def _spans_decades(numbers: Floats, values: xr.DataArray) -> bool:
    """Distances fall by orders of magnitude, which a linear axis would flatten to zero."""
    finite = numbers[np.isfinite(numbers)]
    falling = values.attrs.get("better") == "min" and len(finite) > 0
    return bool(falling and finite.min() > 0 and finite.max() > 30 * finite.min())


def _of_runs(values: xr.DataArray, what: str) -> xr.DataArray:
    if not isinstance(values, xr.DataArray) or "step" in values.dims:
        raise InputError(f"{what} takes one final value per run, such as ds.pareto.hypervolume()")
    return pool_repeats(values)


def distributions(values: xr.DataArray, *, ax: OwnAxes = None) -> Figure:
    """Draw a box and the value of every run, for each configuration.

    Parameters
    ----------
    values : xarray.DataArray
        An indicator with one value per run, such as ``ds.pareto.igd()``.
    ax : matplotlib.axes.Axes or list of Axes, optional
        Your own axes, one per panel. The default is a new figure.

    Returns
    -------
    matplotlib.figure.Figure
        The figure that was drawn on.

    Examples
    --------
    >>> from paretoloom.analysis import plots
    >>> small = {"population": 20, "evaluations": 400, "runs": 5}
    >>> sweep = loom.open_results([loom.optimize("zdt1", a, **small) for a in ("nsga2", "moead")])
    >>> figure = plots.distributions(sweep.pareto.igd())
    """
    values = _of_runs(values, "distributions")
    found = panels(values, ["run"])
    rows = max(map(len, found.values()))
    longest = max(min(len(series.name), 45) for listed in found.values() for series in listed)
    canvas = Canvas(ax, len(found), (5.2 + 0.07 * longest, 1.1 + 0.36 * rows))
    jitter = np.random.default_rng(0)
    for number, (title, listed) in enumerate(found.items()):
        axes = canvas.axes(number)
        names, everything = [], []
        for row, series in enumerate(listed):
            sample = series.values.values.astype(float)
            finite, lost = sample[np.isfinite(sample)], np.isinf(sample).sum()
            if len(finite) > 2:
                _box(axes, finite, row, series.colour)
            offsets = jitter.uniform(-0.16, 0.16, len(finite)) * (len(finite) > 1)
            axes.plot(finite, row + offsets, ".", color=series.colour, alpha=0.7, markersize=5)
            names.append(plain(series.name, 45) + (f" ({lost} infinite)" if lost else ""))
            everything.append(finite)
        tidy(axes, title, value_label(values))
        axes.set_yticks(range(len(listed)), names, fontsize=9)
        axes.set_ylim(len(listed) - 0.4, -0.6)
        axes.grid(False, axis="y")
        if _spans_decades(np.concatenate(everything), values):
            axes.set_xscale("log")
        else:
            axes.locator_params(axis="x", nbins=5)
    return canvas.figure


def _box(axes: Any, sample: Floats, row: int, colour: str) -> None:
    low, median, high = np.percentile(sample, (25, 50, 75))
    axes.hlines(row, sample.min(), sample.max(), color=colour, linewidth=0.7)
    axes.fill_between([low, high], row - 0.3, row + 0.3, facecolor=(colour, 0.2), edgecolor=colour)
    axes.vlines(median, row - 0.3, row + 0.3, color="black", linewidth=1.5, zorder=3)


def heatmap(
    values: xr.DataArray, x: str | None = None, y: str | None = None, *, ax: OwnAxes = None
) -> Figure:
    """Draw the mean of an indicator over two keys of a sweep, as a grid of colours.

    Each label of any further key gets a panel of its own.

    Parameters
    ----------
    values : xarray.DataArray
        An indicator with one value per run, such as ``ds.pareto.igd()``.
    x, y : str, optional
        The keys for the columns and the rows. By default, the first two that are free are taken.
    ax : matplotlib.axes.Axes or list of Axes, optional
        Your own axes, one per panel. The default is a new figure.

    Returns
    -------
    matplotlib.figure.Figure
        The figure that was drawn on.

    Examples
    --------
    >>> from paretoloom.analysis import plots
    >>> results = [
    ...     loom.optimize("zdt1", population=size, evaluations=budget)
    ...     for size in (10, 20)
    ...     for budget in (100, 200)
    ... ]
    >>> values = loom.open_results(results).pareto.igd()
    >>> figure = plots.heatmap(values, x="evaluations", y="population")
    """
    values = _of_runs(values, "heatmap")
    x, y = dimension_of(values, x), dimension_of(values, y)
    keys = [str(dim) for dim in values.dims if dim != "run"]
    free = [key for key in keys if key not in (x, y, *instance_dims(values))]
    free += [key for key in keys if key not in (x, y, *free)]
    y = y or (free.pop(0) if free else None)
    x = x or (free.pop(0) if free else None)
    if x not in keys or y not in keys or x == y:
        raise InputError(f"a heat map needs two different keys as x and y; the keys are {keys}")
    means = values.mean("run").transpose(..., y, x)
    found = dict(split(means, means.dims[:-2]))
    if not found:
        raise InputError("there is nothing to draw; every run is missing")
    columns, rows = label_texts(values, x), label_texts(values, y)
    size = (min(3.2 + 0.85 * len(columns), 12), min(max(3.2, 1.4 + 0.5 * len(rows)), 10))
    canvas = Canvas(ax, len(found), size)
    colours = "viridis_r" if values.attrs.get("better") == "min" else "viridis"
    for number, (title, part) in enumerate(found.items()):
        axes = canvas.axes(number)
        # Panels of one instance share a scale, so that a colour means one value.
        same = {d: part[d].item() for d in instance_dims(values) if d not in (x, y)}
        peers = np.ma.masked_invalid(means.sel(same).values).compressed()
        unit, written = number_format(peers, np.empty(0))
        scale = Normalize(peers.min(), peers.max()) if len(peers) else None
        image = axes.imshow(np.ma.masked_invalid(part.values), colours, scale, aspect="auto")
        axes.figure.colorbar(image, ax=axes, format=FuncFormatter(lambda v, _, w=written: w(v)))
        heading = [title] * bool(title) + [f"mean {value_label(values)}{unit}"]
        axes.set_title("\n".join(plain(line, int(size[0] * 9)) for line in heading), fontsize=10)
        axes.set(xlabel=plain(x), ylabel=plain(y))
        slanted = max(map(len, columns)) > 9 or len(columns) > 12
        tilt: dict[str, Any] = {"rotation": 35, "ha": "right"} if slanted else {}
        axes.set_xticks(range(len(columns)), [plain(text, 24) for text in columns], **tilt)
        axes.set_yticks(range(len(rows)), [plain(text, 24) for text in rows])
        for (row, column), value in np.ndenumerate(part.values):
            if part.size <= MAX_WRITTEN_CELLS and not np.isnan(value):
                light = not np.isfinite(value) or image.cmap(image.norm(value))[1] > 0.6
                colour = "black" if light else "white"
                axes.text(
                    column, row, written(value), ha="center", va="center", color=colour, size=9
                )
    return canvas.figure
