"""The attainment surfaces of repeated runs."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from paretoloom.analysis._indicators.attainment import (
    attainment_surface,
    percentile_levels,
)
from paretoloom.analysis._indicators.references import Front
from paretoloom.analysis._reading.labels import pool_repeats
from paretoloom.analysis._reading.point_sets import Scope, members, point_sets
from paretoloom.analysis.plots._canvas import (
    Canvas,
    OwnAxes,
    panels,
)
from paretoloom.analysis.plots._front_panels import (
    FrontPanel,
    draw_points,
    draw_reference,
    label_axes,
    reference_of,
    say_if_empty,
)
from paretoloom.components.arrays import Floats


def attainment(
    ds: xr.Dataset,
    percentiles: float | Sequence[float] = 50,
    *,
    front: Front | None = None,
    of: Scope = "all",
    ax: OwnAxes = None,
) -> Figure:
    """Draw the region of objective space that a given share of the runs reaches.

    With two objectives, its boundary is a line. With three, the corners are drawn as points.

    Parameters
    ----------
    ds : xarray.Dataset
        A result or a sweep.
    percentiles : float or list of float, default 50
        The share of the runs, in percent. Of several, the middle one is a line, and the outer ones
        are the edges of a band.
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
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3)
    >>> figure = plots.attainment(result, [10, 50, 90])
    """
    levels = sorted(percentile_levels(percentiles))
    found = panels(pool_repeats(point_sets(ds, of)), ["run"])
    canvas = Canvas(ax, len(found))
    handles: dict[str, Artist] = {}
    for number, (title, listed) in enumerate(found.items()):
        runs = [members(series.values) for series in listed]
        instance = runs[0][0].instance
        surfaces = [[attainment_surface(r, level) for level in levels] for r in runs]
        middle = len(levels) // 2
        drawn = [
            (s, of_s[middle] * instance.signs) for s, of_s in zip(listed, surfaces, strict=True)
        ]
        heading = f"{levels[middle]:g}% attainment surface"
        if len(levels) > 1 and len(instance.objectives) == 2:
            heading += f", band from {levels[0]:g}% to {levels[-1]:g}%"
        heading = f"{title}: {heading}" if title else heading
        panel = FrontPanel(heading, instance, drawn, reference_of(front, runs))
        solid = len(instance.objectives) == 3
        axes = canvas.axes(number, solid)
        handles |= (
            draw_points(axes, panel, range(3)) if solid else _staircases(axes, panel, surfaces)
        )
        label_axes(axes, panel)
    return canvas.finished(handles)


def _staircases(axes: Any, panel: FrontPanel, surfaces: list[list[Floats]]) -> dict[str, Artist]:
    signs = panel.instance.signs
    corners = np.concatenate([surface for listed in surfaces for surface in listed])
    say_if_empty(axes, panel.drawn)
    if not len(corners):
        return {}
    edge = corners.max(axis=0) + 0.03 * np.ptp(corners, axis=0)

    def outline(surface: Floats) -> Floats:
        if not len(surface):
            return np.array([edge * signs])
        x, y = surface[surface[:, 0].argsort()].T
        steps = [np.repeat([*x, edge[0]], 2)[:-1], np.repeat([edge[1], *y], 2)[1:]]
        return np.asarray(np.column_stack(steps) * signs)

    handles = {}
    for (series, _), listed in zip(panel.drawn, surfaces, strict=True):
        line = outline(listed[len(listed) // 2])
        style = {"color": series.colour, "linestyle": series.dashes}
        (handles[series.name],) = axes.plot(*line.T, linewidth=1.4, **style)
        if len(listed) > 1:
            band = np.concatenate([outline(listed[0]), outline(listed[-1])[::-1]])
            axes.fill(*band.T, color=series.colour, alpha=0.18, linewidth=0)
        for other in listed[1:-1]:
            axes.plot(*outline(other).T, linewidth=0.6, **style)
    return handles | draw_reference(axes, panel, range(2))
