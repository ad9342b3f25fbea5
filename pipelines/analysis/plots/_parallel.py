"""Fronts in parallel coordinates."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from paretoloom.analysis._reading.point_sets import Scope
from paretoloom.analysis.plots._canvas import (
    Canvas,
    OwnAxes,
    Series,
    plain,
    thinned,
)
from paretoloom.analysis.plots._front_panels import (
    FrontPanel,
    Run,
    front_panels,
    say_if_empty,
)
from paretoloom.components.arrays import Floats

MAX_LINES = 500  # more would hide one another and only slow the drawing


def parallel(
    ds: xr.Dataset, *, run: Run = "typical", of: Scope = "all", ax: OwnAxes = None
) -> Figure:
    """Draw the fronts in parallel coordinates, with one panel per configuration.

    The panels of one instance share their scales, on which the best value is at the top.

    Parameters
    ----------
    ds : xarray.Dataset
        A result or a sweep.
    run : {"typical", "all"}, int or xarray.DataArray, default "typical"
        Which runs to draw: the one whose hypervolume is closest to the mean, all of them, the one
        with this seed, or those that ``ds.pareto.typical_run`` has chosen.
    of : {"all", "population", "archive", "evaluated"}, default "all"
        Which points of each run count.
    ax : matplotlib.axes.Axes or list of Axes, optional
        Your own axes, one per panel. With only one per instance, its configurations share it.

    Returns
    -------
    matplotlib.figure.Figure
        The figure that was drawn on.

    Examples
    --------
    >>> from paretoloom.analysis import plots
    >>> result = loom.optimize("dtlz2", population=20, evaluations=400)
    >>> figure = plots.parallel(result)
    """
    return parallel_figure(front_panels(ds, run, None, of), ax)


def parallel_figure(found: Sequence[FrontPanel], ax: OwnAxes) -> Figure:
    """With one of the user's axes per instance, its configurations share that."""
    if ax is not None and np.array(ax, object).size == len(found):
        canvas, handles = Canvas(ax, len(found)), dict[str, Artist]()
        for number, panel in enumerate(found):
            handles |= draw_lines(canvas.axes(number), panel, panel.drawn, panel.title)
        return canvas.finished(handles)
    listed = [(panel, one) for panel in found for one in panel.drawn]
    m = max(len(panel.instance.objectives) for panel in found)
    canvas = Canvas(ax, len(listed), (max(6.4, 0.62 * m), 3.2))
    for number, (panel, one) in enumerate(listed):
        title = ", ".join(filter(None, (panel.title, one[0].name)))
        draw_lines(canvas.axes(number), panel, [one], title)
    return canvas.figure


def draw_lines(
    axes: Any, panel: FrontPanel, drawn: Sequence[tuple[Series, Floats]], title: str
) -> dict[str, Artist]:
    """Each axis runs from the instance's worst value at the bottom to its best at the top."""
    signs, m = panel.instance.signs, len(panel.instance.objectives)
    everything = np.concatenate([points for _, points in panel.drawn]) * signs
    axes.set_title(plain(title), fontsize=10)
    axes.set(xlim=(-0.4, m - 0.6), ylim=(-0.1, 1.1), yticks=[0, 1], yticklabels=["worst", "best"])
    axes.set_xticks(range(m), [plain(name, 12) for name in panel.instance.objectives])
    axes.tick_params(length=0, labelsize=9)
    axes.spines[:].set_visible(False)
    say_if_empty(axes, drawn)
    if not len(everything):
        return {}
    best, worst = everything.min(axis=0), everything.max(axis=0)
    axes.vlines(range(m), 0, 1, color="#555555", linewidth=0.7, zorder=3)
    for i in range(m):
        decimals = 2 - math.floor(math.log10(worst[i] - best[i] or abs(best[i]) or 1))
        for value, height, side in ((best[i], 1.02, "bottom"), (worst[i], -0.02, "top")):
            text = f"{round(value * signs[i], max(decimals, 0)) + 0.0:.6g}"
            axes.text(i, height, text, ha="center", va=side, fontsize=8)
    handles = {}
    for series, points in drawn:
        gains = worst - thinned(points, MAX_LINES) * signs
        heights = np.divide(gains, worst - best, out=np.full_like(gains, 0.5), where=worst > best)
        paths = [np.column_stack([np.arange(m), row]) for row in heights]
        alpha = float(np.clip(25 / (len(paths) + 1), 0.12, 0.9))
        axes.add_collection(LineCollection(paths, color=series.colour, alpha=alpha, linewidth=0.8))
        (handles[series.name],) = axes.plot([], [], color=series.colour, marker=series.marker)
    return handles
