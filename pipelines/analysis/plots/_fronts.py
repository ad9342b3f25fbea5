"""Fronts as points in objective space."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from paretoloom.analysis._indicators.references import Front
from paretoloom.analysis._reading.point_sets import Scope
from paretoloom.analysis.plots._canvas import (
    Canvas,
    OwnAxes,
    grid,
    plain,
    thinned,
    tidy,
)
from paretoloom.analysis.plots._front_panels import (
    MAX_POINTS,
    FrontPanel,
    Run,
    draw_points,
    front_panels,
    label_axes,
    say_if_empty,
)
from paretoloom.analysis.plots._parallel import draw_lines, parallel_figure
from paretoloom.components.errors import InputError

MAX_PROJECTED, MAX_OVERLAID = 6, 5


def fronts(
    ds: xr.Dataset,
    *,
    run: Run = "typical",
    front: Front | None = None,
    of: Scope = "all",
    ax: OwnAxes = None,
) -> Figure:
    """Draw the front of each configuration.

    Up to three objectives are drawn as points, and more as parallel coordinates.

    Parameters
    ----------
    ds : xarray.Dataset
        A result or a sweep.
    run : {"typical", "all"}, int or xarray.DataArray, default "typical"
        Which runs to draw: the one whose hypervolume is closest to the mean, all of them, the one
        with this seed, or those that ``ds.pareto.typical_run`` has chosen.
    front : str, path, array-like or xarray.Dataset, optional
        A reference front to draw too, as the indicators take it.
    of : {"all", "population", "archive", "evaluated"}, default "all"
        Which points of each run count.
    ax : matplotlib.axes.Axes or list of Axes, optional
        Your own axes, one per panel. The default is a new figure.

    Returns
    -------
    matplotlib.figure.Figure
        The figure that was drawn on.

    Examples
    --------
    >>> from paretoloom.analysis import plots
    >>> result = loom.optimize("zdt1", population=20, evaluations=400)
    >>> figure = plots.fronts(result, front="formula")
    """
    found = front_panels(ds, run, front, of)
    if all(len(panel.instance.objectives) > 3 for panel in found):
        return parallel_figure(found, ax)
    first = found[0]
    is_crowded = len(first.instance.objectives) == 2 and len(first.drawn) > MAX_OVERLAID
    if ax is None and len(found) == 1 and is_crowded:
        return _side_by_side(first)
    solid = any(len(panel.instance.objectives) == 3 for panel in found)
    canvas = Canvas(ax, len(found), (6.4, 5.4 if solid else 4.4))
    handles: dict[str, Artist] = {}
    for number, panel in enumerate(found):
        m = len(panel.instance.objectives)
        axes = canvas.axes(number, solid=m == 3)
        if m > 3:
            handles |= draw_lines(axes, panel, panel.drawn, panel.title)
        elif m == 1:
            handles |= _single_objective(axes, panel)
        else:
            handles |= draw_points(axes, panel, range(m))
            label_axes(axes, panel)
    return canvas.finished(handles)


def projections(
    ds: xr.Dataset,
    objectives: Sequence[str] | None = None,
    *,
    run: Run = "typical",
    front: Front | None = None,
    of: Scope = "all",
    ax: OwnAxes = None,
) -> Figure:
    """Draw the fronts of one instance, with one panel for each pair of objectives.

    Parameters
    ----------
    ds : xarray.Dataset
        A result or a sweep.
    objectives : list of str, optional
        The names of the objectives to show. The default is the first six.
    run : {"typical", "all"}, int or xarray.DataArray, default "typical"
        Which runs to draw: the one whose hypervolume is closest to the mean, all of them, the one
        with this seed, or those that ``ds.pareto.typical_run`` has chosen.
    front : str, path, array-like or xarray.Dataset, optional
        A reference front to draw too, as the indicators take it.
    of : {"all", "population", "archive", "evaluated"}, default "all"
        Which points of each run count.
    ax : matplotlib.axes.Axes or list of Axes, optional
        Your own axes, one per panel. The default is a new figure.

    Returns
    -------
    matplotlib.figure.Figure
        The figure that was drawn on.

    Examples
    --------
    >>> from paretoloom.analysis import plots
    >>> result = loom.optimize("dtlz2", population=20, evaluations=400)
    >>> len(plots.projections(result).axes)
    3
    """
    panel, *others = front_panels(ds, run, front, of)
    if others:
        raise InputError("projections show one instance; select it with ds.sel")
    known = panel.instance.objectives
    names = list(known[:MAX_PROJECTED] if objectives is None else objectives)
    if len(names) < 2 or not set(names) <= set(known):
        raise InputError(f"objectives must name at least two of {list(known)}, not {names}")
    n = len(names) - 1
    side = max(2.1, 5.5 / n)
    pairs = list(combinations(range(n + 1), 2))
    canvas = Canvas(ax, 1 if ax is None else len(pairs), (side * n + 0.6, side * n))
    if not canvas.is_own:
        triangle = canvas.figure.add_gridspec(n, n)
        canvas.places = [triangle[row - 1, column] for column, row in pairs]
    handles: dict[str, Artist] = {}
    for number, (column, row) in enumerate(pairs):
        axes = canvas.axes(number)
        x, y = known.index(names[column]), known.index(names[row])
        handles |= draw_points(axes, panel, (x, y))
        tidy(axes, "", panel.label(x), panel.label(y))
        axes.locator_params(nbins=3)
        if not canvas.is_own:
            axes.label_outer()
    return canvas.finished(handles)


def _side_by_side(panel: FrontPanel) -> Figure:
    """One small panel per configuration, with all the others behind it in grey."""
    n = len(panel.drawn)
    columns = 3 if n in (6, 9) else 4
    figure, places = grid(n, (3.1, 2.6), columns)
    backdrop = thinned(np.concatenate([points for _, points in panel.drawn]), MAX_POINTS)
    for i, ((series, points), place) in enumerate(zip(panel.drawn, places, strict=True)):
        axes = figure.add_subplot(place)
        axes.plot(*backdrop.T, ".", color="#dddddd", markersize=3, zorder=0.8)
        draw_points(axes, replace(panel, drawn=[(series, points)]), range(2))
        lowest, leftmost = i + columns >= n, i % columns == 0
        tidy(axes, "", panel.label(0) * lowest, panel.label(1) * leftmost)
        axes.set_title(plain(series.name, 38), fontsize=9)
        axes.locator_params(nbins=4)
        axes.tick_params(labelbottom=lowest, labelleft=leftmost, labelsize=9)
    return figure


def _single_objective(axes: Any, panel: FrontPanel) -> dict[str, Artist]:
    handles = {}
    for row, (series, points) in enumerate(panel.drawn):
        rows = np.full(len(points), -row)
        (handles[series.name],) = axes.plot(points[:, 0], rows, series.marker, color=series.colour)
    tidy(axes, panel.title, panel.label(0))
    axes.set_yticks([])
    say_if_empty(axes, panel.drawn)
    return handles
