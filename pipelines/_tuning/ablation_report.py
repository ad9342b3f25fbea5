"""What an ablation has found, as an object, as text, as a plot and as a page."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import xarray as xr

from paretoloom._files import markup
from paretoloom._files.atomic import write_text
from paretoloom._tuning.comparing import ALPHA
from paretoloom.analysis._reading.labels import proper_name
from paretoloom.analysis._reporting.tables import Table, table
from paretoloom.components import checks

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from paretoloom.analysis.plots._canvas import OwnAxes

DATASET_NAME = "ablation.nc"
PARTS = ("alone", "left out", "path")
_MARKS = {1: "+", -1: "−", 0: "≈"}


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Ablation:
    """The result of `ablate`. Printing it shows the gain of each change.

    Attributes
    ----------
    dataset : xarray.Dataset
        One entry per ``move``, which is one change, or several that only work together. ``part`` is
        "whole", "alone", "left out" or "path". The indicator has the sides "without" and "with"
        that move, and ``gain``, ``p_value`` and ``p_holm`` compare the two sides.

    Examples
    --------
    >>> variant = loom.Algorithm("nsga2", name="variant", selection="random")
    >>> ablation = loom.ablate("zdt1", "nsga2", variant, runs=6, population=10, evaluations=50)
    >>> print(ablation.verdict)
    variant is ... nsga2 (gain ..., p = ...).
    """

    dataset: xr.Dataset
    _scales: Sequence[str]

    @property
    def verdict(self) -> str:
        """The comparison of the two ends, in words."""
        whole, (start, end) = self._part("whole"), self._ends
        figures = f"(gain {whole['gain'].item():+.1%}, p = {whole['p_value'].item():.2g})"
        if not (sign := _signs(whole)[0]):
            return f"{end} is not significantly different from {start} {figures}."
        return f"{end} is {'better' if sign > 0 else 'worse'} than {start} {figures}."

    def table(self, part: str = "path") -> Table:
        """Show the indicator of each variant in one part of the ablation.

        Parameters
        ----------
        part : {"path", "alone", "left out"}, default "path"
            The marks compare each variant with the first algorithm, or for ``"left out"`` with the
            second.

        Returns
        -------
        paretoloom.analysis.Table
            The median of the indicator, with one row per variant and one column per problem.
        """
        moves, (start, end) = self._part(checks.choice("part", part, PARTS)), self._ends
        values = moves[self.dataset.attrs["indicator"]]
        side, base, baseline = (
            ("without", "with", end) if part == "left out" else ("with", "without", start)
        )
        prefix = {"alone": "only", "left out": "without", "path": "then"}[part]
        labels = [baseline, *(f"{prefix} {text}" for text in moves["changes"].values)]
        rows = [values.sel(side=base, drop=True).isel(move=[0]), values.sel(side=side, drop=True)]
        joined = xr.concat(rows, "move").rename(move="design").assign_coords(design=labels)
        return table(joined, {"design": baseline}, statistic="median", columns=["problem"])

    def plot(self, ax: "OwnAxes" = None) -> "Figure":
        """Draw the gain of each change as a bar, with one panel per part.

        Parameters
        ----------
        ax : list of matplotlib.axes.Axes, optional
            Three axes to draw on. The default is a new figure.

        Returns
        -------
        matplotlib.figure.Figure
            The figure with the panels.
        """
        import matplotlib.pyplot as plt

        from paretoloom.analysis.plots._canvas import Canvas

        if ax is None:
            self._draw(figure := plt.figure())
            return figure
        canvas = Canvas(ax, len(PARTS))
        return canvas.finished(self._bars([canvas.axes(i) for i in range(len(PARTS))]))

    def __repr__(self) -> str:
        parts = [markup.printable(self.verdict)]
        for part in PARTS:
            rows = [[markup.printable(text) for text in row] for row in self._rows(part)]
            parts.append(f"{self._title(part)}:\n{markup.markdown_table(rows)}")
        return "\n\n".join([*parts, self._legend])

    @property
    def _ends(self) -> tuple[str, str]:
        return self.dataset.attrs["start"], self.dataset.attrs["end"]

    @property
    def _legend(self) -> str:
        indicator = self.dataset.attrs["indicator"]
        return (
            f"A gain is what the change adds: the improvement of the median {indicator}, "
            f"relative to {self._ends[0]}, as a mean over the problems.\n"
            f"+ it helps, − it harms, ≈ no significant effect (rank-sum test within problems, "
            f"with Holm's correction, α = {ALPHA})."
        )

    def _part(self, part: str) -> xr.Dataset:
        return self.dataset.isel(move=self.dataset["part"].values == part)

    def _title(self, part: str) -> str:
        start, end = self._ends
        return {
            "alone": f"Each change alone, added to {start}",
            "left out": f"What {end} loses when a change is left out",
            "path": f"The greedy path from {start} to {end}",
        }[part]

    def _ordered(self, part: str) -> xr.Dataset:
        moves = self._part(part)
        return (
            moves
            if part == "path"
            else moves.isel(move=np.argsort(-moves["gain"].values, stable=True))
        )

    def _rows(self, part: str) -> list[list[str]]:
        moves = self._ordered(part)
        gains, p_values = moves["gain"].values, moves["p_holm"].values
        columns = {
            "change": moves["changes"].values.tolist(),
            "gain": [f"{g:+.1%} {_MARKS[s]}" for g, s in zip(gains, _signs(moves), strict=True)],
            "p": [f"{p:.2g}" for p in p_values],
        }
        if part == "path":
            columns["so far"] = [f"{total:+.1%}" for total in gains.cumsum()]
        return [list(columns), *map(list, zip(*columns.values(), strict=True))]

    def _draw(self, figure: "Figure") -> None:
        from paretoloom.analysis.plots._canvas import legend

        heights = [self._part(part).sizes["move"] + 0.4 for part in PARTS]
        figure.set_size_inches(9, 1.8 + 0.42 * sum(heights))
        figure.set_layout_engine("constrained")
        panels: Any = figure.subplots(len(PARTS), sharex=True, height_ratios=heights)
        legend(figure, self._bars(panels))

    def _bars(self, panels: Sequence[Any]) -> dict[str, Any]:
        """Returns the entries of their legend."""
        from matplotlib.patches import Patch

        from paretoloom.analysis.plots._canvas import COLOURS, plain, tidy

        colours = {1: COLOURS[0], -1: COLOURS[1], 0: "#b5b5b5"}
        for axes, part in zip(panels, PARTS, strict=True):
            moves = self._ordered(part)
            gains = 100 * moves["gain"].values
            left = gains.cumsum() - gains if part == "path" else 0
            rows, shades = range(len(gains)), [colours[sign] for sign in _signs(moves)]
            axes.barh(rows, gains, 0.6, left, color=shades, edgecolor=shades)
            axes.set_yticks(rows, [plain(text, 62) for text in moves["changes"].values], fontsize=8)
            axes.axvline(0, color="black", linewidth=0.8)
            axes.axvline(100 * self._part("whole")["gain"].item(), color="black", ls=":", lw=0.8)
            axes.set_ylim(len(gains) - 0.4, -0.6)
            axes.use_sticky_edges = False
            name = proper_name(self.dataset.attrs["indicator"])
            tidy(
                axes,
                self._title(part),
                f"gain in {name} (%); dotted: all changes" * (part == "path"),
            )
        names = {1: "helps", -1: "harms", 0: "no significant effect"}
        return {name: Patch(color=colours[sign]) for sign, name in names.items()}


def _signs(moves: xr.Dataset) -> list[int]:
    signs = np.where(moves["p_holm"].values < ALPHA, 2 * moves["helps"].values - 1, 0)
    return list(map(int, signs))


def write_report(ablation: Ablation, file: Path) -> None:
    from matplotlib.figure import Figure

    from paretoloom.analysis._reporting import page

    ablation._draw(figure := Figure())
    parts = [
        page.paragraph(ablation.verdict),
        page.gallery([page.figure(figure, ablation._legend)]),
    ]
    for part in PARTS:
        header, *rows = ablation._rows(part)
        parts += [page.heading(ablation._title(part)), page.rows(header, rows)]
        parts += [page.table(ablation.table(part))]
    parts += [page.folded("The scale of the values", "\n".join(ablation._scales))]
    start, end = ablation._ends
    write_text(file, page.page(f"Ablation from {start} to {end}", parts))
