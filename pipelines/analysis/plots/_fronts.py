"""Plots in objective space."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from paretoloom.analysis._indicators.attainment import (
    attainment_surface,
    percentile_levels,
    typical_run,
)
from paretoloom.analysis._indicators.hypervolume import hypervolume
from paretoloom.analysis._indicators.references import Front, reference_front
from paretoloom.analysis._reading.labels import pool_repeats
from paretoloom.analysis._reading.point_sets import Instance, PointSet, Scope, members, point_sets
from paretoloom.analysis.plots._canvas import (
    Canvas,
    OwnAxes,
    Series,
    grid,
    panels,
    plain,
    thinned,
    tidy,
)
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError

Run = str | int | xr.DataArray
# More points than this hide one another and only slow the drawing.
MAX_POINTS, MAX_LINES = 5000, 500
MAX_PROJECTED, MAX_OVERLAID = 6, 5
REFERENCE = "reference front"


@dataclass(frozen=True)
class _FrontPanel:
    title: str
    instance: Instance
    #: Each configuration's points, in the user's signs.
    drawn: Sequence[tuple[Series, Floats]]
    reference: Floats | None

    def label(self, i: int) -> str:
        return f"{self.instance.objectives[i]} ({self.instance.senses[i]}imised)"

    @property
    def size(self) -> float:
        return float(np.clip(4000 / (1 + sum(len(points) for _, points in self.drawn)), 7, 26))


def fronts(
    ds: xr.Dataset,
    *,
    run: Run = "typical",
    front: Front | None = None,
    of: Scope = "all",
    ax: OwnAxes = None,
) -> Figure:
    """One front of each configuration: points in 2 or 3 objectives, parallel coordinates in more.

    `run` is `typical` (hypervolume closest to the mean), `all`, a seed, or the result of
    `ds.pareto.typical_run`. `front` adds a reference front, as in the indicators.
    """
    found = _panels(ds, run, front, of)
    if all(len(panel.instance.objectives) > 3 for panel in found):
        return _parallel(found, ax)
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
            handles |= _lines(axes, panel, panel.drawn, panel.title)
        elif m == 1:
            handles |= _single_objective(axes, panel)
        else:
            handles |= _scatter(axes, panel, range(m))
            _label_axes(axes, panel)
    return canvas.finished(handles)


def parallel(
    ds: xr.Dataset, *, run: Run = "typical", of: Scope = "all", ax: OwnAxes = None
) -> Figure:
    """Parallel coordinates, a panel a configuration, on scales common to each instance."""
    return _parallel(_panels(ds, run, None, of), ax)


def projections(
    ds: xr.Dataset,
    objectives: Sequence[str] | None = None,
    *,
    run: Run = "typical",
    front: Front | None = None,
    of: Scope = "all",
    ax: OwnAxes = None,
) -> Figure:
    """The fronts of one instance on each pair of `objectives`, by default the first six."""
    panel, *others = _panels(ds, run, front, of)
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
        handles |= _scatter(axes, panel, (x, y))
        tidy(axes, "", panel.label(x), panel.label(y))
        axes.locator_params(nbins=3)
        if not canvas.is_own:
            axes.label_outer()
    return canvas.finished(handles)


def attainment(
    ds: xr.Dataset,
    percentiles: float | Sequence[float] = 50,
    *,
    front: Front | None = None,
    of: Scope = "all",
    ax: OwnAxes = None,
) -> Figure:
    """Attainment surfaces in two objectives, or their corners in three.

    Of several percentiles, the middle one is a line and the outer ones bound a band.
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
        panel = _FrontPanel(heading, instance, drawn, _reference(front, runs))
        solid = len(instance.objectives) == 3
        axes = canvas.axes(number, solid)
        handles |= _scatter(axes, panel, range(3)) if solid else _staircases(axes, panel, surfaces)
        _label_axes(axes, panel)
    return canvas.finished(handles)


def _panels(ds: xr.Dataset, run: Run, front: Front | None, of: Scope) -> list[_FrontPanel]:
    if of == "history":
        raise InputError(
            "fronts are drawn of all, population, archive or evaluated, not of history"
        )
    sets = pool_repeats(point_sets(ds, of))
    if isinstance(run, str) and run == "typical":
        run = typical_run(ds, hypervolume(ds, of=of)) if sets.sizes["run"] > 1 else "all"
    if isinstance(run, xr.DataArray):
        wanted = sets["run"] == run.reset_coords(drop=True)
    elif run == "all" or run in sets["run"].values.tolist():
        wanted = sets["run"].isin(sets["run"] if run == "all" else [run])
    else:
        raise InputError(f"run must be typical, all or one of the seeds, not {run!r}")
    sets = sets.assign_coords(wanted=wanted.broadcast_like(sets).variable)
    found = []
    for title, listed in panels(sets, ["run"]).items():
        runs = [members(series.values) for series in listed]
        instance = runs[0][0].instance
        drawn = []
        for series in listed:
            cells = members(series.values[series.values["wanted"].values])
            points = [np.empty((0, len(instance.objectives))), *(cell.points for cell in cells)]
            drawn.append((series, np.concatenate(points) * instance.signs))
        found.append(_FrontPanel(title, instance, drawn, _reference(front, runs)))
    return found


def _reference(front: Front | None, runs: Sequence[Sequence[PointSet]]) -> Floats | None:
    cells = [cell for listed in runs for cell in listed]
    return None if front is None else reference_front(front, cells)[0] * cells[0].instance.signs


def _draw_reference(axes: Any, panel: _FrontPanel, columns: Sequence[int]) -> dict[str, Artist]:
    if panel.reference is None:
        return {}
    points = thinned(panel.reference, MAX_POINTS)[:, list(columns)]
    return {REFERENCE: axes.plot(*points.T, ".", color="#888888", markersize=2, zorder=0.9)[0]}


def _scatter(axes: Any, panel: _FrontPanel, columns: Sequence[int]) -> dict[str, Artist]:
    handles = {}
    for series, points in panel.drawn:
        (handles[series.name],) = axes.plot(
            *thinned(points, MAX_POINTS)[:, list(columns)].T,
            series.marker,
            color=series.colour,
            markersize=panel.size**0.5,
            markeredgewidth=0,
            alpha=0.8,
        )
    _say_if_empty(axes, panel.drawn)
    return handles | _draw_reference(axes, panel, columns)


def _say_if_empty(axes: Any, drawn: Sequence[tuple[Series, Floats]]) -> None:
    if not any(len(points) for _, points in drawn):
        write = getattr(axes, "text2D", axes.text)
        write(0.5, 0.5, "no feasible solution", ha="center", transform=axes.transAxes)


def _label_axes(axes: Any, panel: _FrontPanel) -> None:
    if len(panel.instance.objectives) == 2:
        tidy(axes, panel.title, panel.label(0), panel.label(1))
        return
    axes.set_title(plain(panel.title), fontsize=10)
    axes.set(**{f"{axis}label": plain(panel.label(i)) for i, axis in enumerate("xyz")})
    axes.zaxis.set_rotate_label(False)
    axes.zaxis.label.set_rotation(90)
    axes.locator_params(nbins=4)
    axes.tick_params(labelsize=8)
    # A front faces the diagonal, so look along it.
    axes.view_init(elev=25, azim=45 if len(set(panel.instance.senses[:2])) == 1 else -45)
    axes.set_box_aspect(None, zoom=0.88)


def _side_by_side(panel: _FrontPanel) -> Figure:
    """A small panel a configuration, with all the others behind it in grey."""
    n = len(panel.drawn)
    columns = 3 if n in (6, 9) else 4
    figure, places = grid(n, (3.1, 2.6), columns)
    backdrop = thinned(np.concatenate([points for _, points in panel.drawn]), MAX_POINTS)
    for i, ((series, points), place) in enumerate(zip(panel.drawn, places, strict=True)):
        axes = figure.add_subplot(place)
        axes.plot(*backdrop.T, ".", color="#dddddd", markersize=3, zorder=0.8)
        _scatter(axes, replace(panel, drawn=[(series, points)]), range(2))
        lowest, leftmost = i + columns >= n, i % columns == 0
        tidy(axes, "", panel.label(0) * lowest, panel.label(1) * leftmost)
        axes.set_title(plain(series.name, 38), fontsize=9)
        axes.locator_params(nbins=4)
        axes.tick_params(labelbottom=lowest, labelleft=leftmost, labelsize=9)
    return figure


def _single_objective(axes: Any, panel: _FrontPanel) -> dict[str, Artist]:
    handles = {}
    for row, (series, points) in enumerate(panel.drawn):
        rows = np.full(len(points), -row)
        (handles[series.name],) = axes.plot(points[:, 0], rows, series.marker, color=series.colour)
    tidy(axes, panel.title, panel.label(0))
    axes.set_yticks([])
    _say_if_empty(axes, panel.drawn)
    return handles


def _staircases(axes: Any, panel: _FrontPanel, surfaces: list[list[Floats]]) -> dict[str, Artist]:
    signs = panel.instance.signs
    corners = np.concatenate([surface for listed in surfaces for surface in listed])
    _say_if_empty(axes, panel.drawn)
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
    return handles | _draw_reference(axes, panel, range(2))


def _parallel(found: Sequence[_FrontPanel], ax: OwnAxes) -> Figure:
    """With one of the user's axes per instance, its configurations share that."""
    if ax is not None and np.array(ax, object).size == len(found):
        canvas, handles = Canvas(ax, len(found)), dict[str, Artist]()
        for number, panel in enumerate(found):
            handles |= _lines(canvas.axes(number), panel, panel.drawn, panel.title)
        return canvas.finished(handles)
    listed = [(panel, one) for panel in found for one in panel.drawn]
    m = max(len(panel.instance.objectives) for panel in found)
    canvas = Canvas(ax, len(listed), (max(6.4, 0.62 * m), 3.2))
    for number, (panel, one) in enumerate(listed):
        title = ", ".join(filter(None, (panel.title, one[0].name)))
        _lines(canvas.axes(number), panel, [one], title)
    return canvas.figure


def _lines(
    axes: Any, panel: _FrontPanel, drawn: Sequence[tuple[Series, Floats]], title: str
) -> dict[str, Artist]:
    """Each axis runs from the instance's worst value at the bottom to its best at the top."""
    signs, m = panel.instance.signs, len(panel.instance.objectives)
    everything = np.concatenate([points for _, points in panel.drawn]) * signs
    axes.set_title(plain(title), fontsize=10)
    axes.set(xlim=(-0.4, m - 0.6), ylim=(-0.1, 1.1), yticks=[0, 1], yticklabels=["worst", "best"])
    axes.set_xticks(range(m), [plain(name, 12) for name in panel.instance.objectives])
    axes.tick_params(length=0, labelsize=9)
    axes.spines[:].set_visible(False)
    _say_if_empty(axes, drawn)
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
