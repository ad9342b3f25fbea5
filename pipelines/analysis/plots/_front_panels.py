"""What the plots in objective space share: the points of each panel, and how they are drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.artist import Artist

from paretoloom.analysis._indicators.attainment import (
    typical_run,
)
from paretoloom.analysis._indicators.hypervolume import hypervolume
from paretoloom.analysis._indicators.references import Front, reference_front
from paretoloom.analysis._reading.labels import pool_repeats
from paretoloom.analysis._reading.point_sets import Instance, PointSet, Scope, members, point_sets
from paretoloom.analysis.plots._canvas import (
    Series,
    panels,
    plain,
    thinned,
    tidy,
)
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError

Run = str | int | xr.DataArray
MAX_POINTS = 5000  # more would hide one another and only slow the drawing
REFERENCE = "reference front"


@dataclass(frozen=True)
class FrontPanel:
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


def front_panels(ds: xr.Dataset, run: Run, front: Front | None, of: Scope) -> list[FrontPanel]:
    if of == "history":
        raise InputError(
            "of must be all, population, archive or evaluated to draw fronts, not history"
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
        found.append(FrontPanel(title, instance, drawn, reference_of(front, runs)))
    return found


def reference_of(front: Front | None, runs: Sequence[Sequence[PointSet]]) -> Floats | None:
    cells = [cell for listed in runs for cell in listed]
    return None if front is None else reference_front(front, cells)[0] * cells[0].instance.signs


def draw_reference(axes: Any, panel: FrontPanel, columns: Sequence[int]) -> dict[str, Artist]:
    if panel.reference is None:
        return {}
    points = thinned(panel.reference, MAX_POINTS)[:, list(columns)]
    return {REFERENCE: axes.plot(*points.T, ".", color="#888888", markersize=2, zorder=0.9)[0]}


def draw_points(axes: Any, panel: FrontPanel, columns: Sequence[int]) -> dict[str, Artist]:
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
    say_if_empty(axes, panel.drawn)
    return handles | draw_reference(axes, panel, columns)


def say_if_empty(axes: Any, drawn: Sequence[tuple[Series, Floats]]) -> None:
    if not any(len(points) for _, points in drawn):
        write = getattr(axes, "text2D", axes.text)
        write(0.5, 0.5, "no feasible solution", ha="center", transform=axes.transAxes)


def label_axes(axes: Any, panel: FrontPanel) -> None:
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
