"""What the plots share: panels, colours, legends and plain-text labels."""

import math
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import xarray as xr
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from numpy.typing import NDArray

from paretoloom._files.markup import printable
from paretoloom.analysis._reading.labels import instance_dims, note, proper_name, split
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError

# The first six stay distinct under colour blindness; markers and dashes tell the rest apart.
COLOURS = (
    *("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"),
    *("#5d3a9b", "#8c564b", "#222222", "#99a61b", "#b2182b", "#7f7f7f"),
)
MARKERS = "os^Dv<>PXph"
DASHES = ("-", "--", "-.", ":")
MAX_PANELS = 48

#: The user's own axes for a plot: one for each of its panels.
OwnAxes = Axes | Sequence[Axes] | NDArray[Any] | None


@dataclass(frozen=True)
class Series:
    """One entry of a legend, whose number picks its look."""

    name: str
    number: int

    @property
    def colour(self) -> str:
        return COLOURS[self.number % len(COLOURS)]

    @property
    def marker(self) -> str:
        return MARKERS[self.number % len(MARKERS)]

    @property
    def dashes(self) -> str:
        return DASHES[self.number // 6 % len(DASHES)]


@dataclass(frozen=True)
class ValueSeries(Series):
    values: xr.DataArray


def panels(values: xr.DataArray, inner: Sequence[str]) -> dict[str, list[ValueSeries]]:
    """The configurations of each instance. A configuration keeps its colour in every panel."""
    groups = instance_dims(values)
    keys = [dim for dim in values.dims if dim not in (*groups, *inner)]
    numbers = {name: i for i, (name, _) in enumerate(split(values, keys))}
    found = {
        title: [ValueSeries(name, numbers[name], part) for name, part in split(group, keys)]
        for title, group in split(values, groups)
    }
    if not found:
        raise InputError("there is nothing to draw; every run is missing")
    return found


def thinned(rows: Floats, limit: int) -> Floats:
    """At most `limit` of the rows, evenly spread."""
    return np.asarray(rows[np.linspace(0, len(rows) - 1, min(len(rows), limit)).astype(int)])


def plain(text: object, width: int = 60) -> str:
    """A label that matplotlib will not read as a formula, wrapped."""
    lines = textwrap.wrap(printable(str(text)), width, max_lines=3, placeholder="…")
    return "\n".join(lines).replace("$", r"\$")


def grid(
    n: int, size: tuple[float, float] = (6.4, 4.4), columns: int = 2
) -> tuple[Figure, list[Any]]:
    """A figure and a place for each of `n` panels, to pass to `add_subplot`."""
    if n > MAX_PANELS:
        raise InputError(f"{n} panels do not fit one figure; select at most {MAX_PANELS}")
    columns = min(n, columns)
    rows = math.ceil(n / columns)
    figure = plt.figure(figsize=(size[0] * columns, size[1] * rows), layout="constrained")
    places = figure.add_gridspec(rows, columns)
    return figure, [places[i] for i in range(n)]


class Canvas:
    """The panels of a plot: in a new figure, or on the user's axes, whose figure keeps its size."""

    def __init__(
        self, ax: OwnAxes, n: int, size: tuple[float, float] = (6.4, 4.4), columns: int = 2
    ) -> None:
        self.is_own = ax is not None
        if ax is None:
            self.figure, self.places = grid(n, size, columns)
            return
        self.places = np.array(ax, object).ravel().tolist()
        if not all(isinstance(axes, Axes) for axes in self.places):
            raise InputError(f"ax must be matplotlib axes, or a list of them; got {ax!r:.100}")
        if len(self.places) != n:
            raise InputError(
                f"this plot has {n} panel{'s' * (n > 1)}, but ax has {len(self.places)}; "
                "pass as many axes, or select one instance with sel"
            )
        self.figure = self.places[0].figure.figure  # the whole one, also from a subfigure

    def axes(self, number: int = 0, solid: bool = False) -> Any:
        place = self.places[number]
        if not self.is_own:
            return self.figure.add_subplot(place, projection="3d" if solid else None)
        if (place.name == "3d") != solid:
            how = 'with projection="3d"' if solid else "without a projection"
            raise InputError(f"this plot needs axes that were made {how}")
        return place

    def finished(self, handles: Mapping[str, Artist] | None = None) -> Figure:
        """The figure, with a legend for the handles."""
        shown = {plain(name, 70): handle for name, handle in (handles or {}).items() if name}
        if not self.is_own:
            legend(self.figure, handles or {})
        elif shown:
            _even_out(self.places[0].legend(shown.values(), shown.keys(), fontsize=9))
        return self.figure


def tidy(axes: Any, title: str = "", x: str = "", y: str = "") -> None:
    axes.set_title(plain(title), fontsize=10)
    axes.set(xlabel=plain(x), ylabel=plain(y))
    axes.grid(color="#e8e8e8", linewidth=0.7)
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)


def legend(figure: Figure, handles: Mapping[str, Artist]) -> None:
    """Below the panels, in as many columns as fit, with the figure grown to make room."""
    shown = {plain(name, 70): handle for name, handle in handles.items() if name}
    if not shown:
        return
    width, height = figure.get_size_inches()
    longest = max(len(line) for name in shown for line in name.split("\n"))
    columns = max(1, min(len(shown), int(width / (0.07 * longest + 0.7))))
    lines = max(name.count("\n") + 1 for name in shown)
    figure.set_size_inches(width, height + 0.1 + 0.2 * lines * math.ceil(len(shown) / columns))
    drawn = figure.legend(
        shown.values(),
        shown.keys(),
        loc="outside lower center",
        ncols=columns,
        frameon=False,
        fontsize=9,
    )
    _even_out(drawn)


def _even_out(drawn: Legend) -> None:
    for handle in drawn.legend_handles:
        if isinstance(handle, Line2D):
            handle.set(markersize=6, alpha=1)


def value_label(values: xr.DataArray) -> str:
    estimated = note(values, "estimated")
    remarks = [values.attrs["units"]] if "units" in values.attrs else []
    remarks += ["estimated"] * bool(estimated is not None and estimated.any())
    if better := {"max": "larger", "min": "smaller"}.get(values.attrs.get("better", "")):
        remarks.append(f"{better} is better")
    return proper_name(values.name or "value") + (f" ({', '.join(remarks)})" if remarks else "")
