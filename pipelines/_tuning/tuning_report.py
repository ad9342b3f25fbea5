"""What a tuning has found, as an object, as text and as a page."""

import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import xarray as xr

from paretoloom._files.atomic import write_text
from paretoloom._files.markup import printable, shell_word
from paretoloom._tuning.comparing import Effect
from paretoloom.analysis._reporting.tables import Table, table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

REPORT_NAME, TRIALS_NAME = "report.html", "trials.nc"
_TITLES = {False: "Training problems, fresh seeds", True: "Held-out problems"}


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Tuning:
    """The result of `tune`. Printing it shows the verdict, the changes and the comparison.

    Attributes
    ----------
    name : str
        The name of the preset.
    output : pathlib.Path
        The folder that holds the preset. Pass it to `optimize` as `config_dir`.
    changes : tuple of str
        How the winner differs from the start.
    comparison : xarray.DataArray
        The indicator of the start and the winner, by algorithm, problem and new seed. The
        coordinate ``held_out`` marks the problems that the search has not seen.
    trials : xarray.Dataset
        Every candidate with its settings, and its indicator by problem and seed.

    Examples
    --------
    >>> tuning = loom.tune("zdt1", evaluations=2000, runs=200, output="design")  # doctest: +SKIP
    >>> print(tuning.verdict)  # doctest: +SKIP
    >>> latex = tuning.table(held_out=True).to_latex()  # doctest: +SKIP
    """

    name: str
    output: Path
    changes: tuple[str, ...]
    comparison: xr.DataArray
    trials: xr.Dataset
    _on_training: Effect
    _on_held_out: Effect | None
    _scales: Sequence[str]
    _job_words: Sequence[str]  # the overrides of a job like the first of the training

    @property
    def gained(self) -> bool:
        """Whether the winner is significantly better on fresh seeds and held-out problems."""
        effects = (self._on_training, self._on_held_out or self._on_training)
        return all(effect.verdict > 0 for effect in effects)

    @property
    def verdict(self) -> str:
        """The comparison with the start, in words."""
        start = self._start
        if not self.changes:
            return f"Nothing was gained: no candidate beat {start}, so {self.name} is the same."
        first = f"{self.name} is {_in_words(self._on_training, start)} on fresh seeds"
        if self._on_training.verdict <= 0:
            first = f"Nothing was gained: {first}"
        if self._on_held_out is None:
            return f"{first}. No problem was held out, so this says nothing about other problems."
        second = f"{_in_words(self._on_held_out, start)} on the held-out problems"
        if self._on_training.verdict > 0 and not self.gained:
            return f"{first}. The gain does not carry over: it is {second}."
        return f"{first}, and {second}."

    def table(self, held_out: bool | None = None) -> Table:
        """Compare the winner with the start in a table.

        Parameters
        ----------
        held_out : bool, optional
            True shows only the held-out problems, and False only the training problems. The default
            shows all.

        Returns
        -------
        paretoloom.analysis.Table
            The median of the indicator, with one column per problem.
        """
        values = self.comparison
        if held_out is not None:
            values = values.isel(problem=values["held_out"].values == held_out)
        return table(values, self._start, statistic="median", columns=["problem"])

    def __repr__(self) -> str:
        parts = [printable(self.verdict)]
        if self.changes:
            parts.append(
                "\n  ".join([f"Changes from {self._start}:", *map(printable, self.changes)])
            )
            parts += [f"{_TITLES[kind]}:\n{self.table(kind)}".rstrip() for kind in self._kinds]
        return "\n\n".join([*parts, printable(self._effort)])

    @property
    def _start(self) -> str:
        return str(self.comparison["algorithm"].values[0])

    @property
    def _kinds(self) -> list[bool]:
        return sorted(set(self.comparison["held_out"].values.tolist()))

    @property
    def _effort(self) -> str:
        trials = self.trials
        text = f"{trials.sizes['trial'] - 1:,} candidates in {trials.attrs['runs']:,} runs."
        if slow := int((trials["status"] == "too slow").sum()):
            text += f" {slow:,} of them were stopped as too slow; a larger slowdown lets them run."
        return text


def _in_words(effect: Effect, start: str) -> str:
    if not effect.verdict:
        return f"not significantly different from {start} (p = {effect.p_value:.2g})"
    word = "better" if effect.verdict > 0 else "worse"
    return f"{word} than {start} (gain {effect.gain:+.1%}, p = {effect.p_value:.2g})"


def command_for(tuning: Tuning, folder: str) -> str:
    """The command that runs the preset as it was tuned; it may not suit the default problem."""
    words = shlex.join([f"algorithm={tuning.name}", *tuning._job_words])
    return f"paretoloom --config-dir {shell_word(folder)} {words}"


def write_report(tuning: Tuning, space: Sequence[str]) -> None:
    from paretoloom.analysis._reporting import page

    use = command_for(tuning, str(tuning.output))
    parts = [page.paragraph(tuning.verdict) if tuning.gained else page.warnings([tuning.verdict])]
    parts += [page.paragraph(tuning._effort), page.paragraph(f"To run it: {use}")]
    if tuning.changes:
        parts += [page.rows([f"Changes from {tuning._start}"], [[c] for c in tuning.changes])]
    for kind in tuning._kinds:
        parts += [page.heading(_TITLES[kind]), page.table(tuning.table(kind))]
    caption = "A candidate's standing is the share of all runs that were better than its own."
    parts += [page.heading("The search"), page.gallery([page.figure(_course(tuning), caption)])]
    trials = tuning.trials.sortby("standing").isel(trial=slice(10))
    counts = trials["seconds"].count(("problem", "run")).values
    columns = trials["trial"].values, trials["standing"].values, counts, trials["changes"].values
    best = [
        [str(t), f"{s:.3f}", str(n), c or "the start"] for t, s, n, c in zip(*columns, strict=True)
    ]
    parts += [page.rows(["trial", "standing", "runs", "changes"], best)]
    parts += [page.folded("The space", "\n".join(space))]
    parts += [page.folded("The scale of the values", "\n".join(tuning._scales))]
    write_text(tuning.output / REPORT_NAME, page.page(f"Tuning {tuning._start}", parts))


def _course(tuning: Tuning) -> "Figure":
    from matplotlib.figure import Figure

    from paretoloom.analysis.plots._canvas import COLOURS, tidy

    figure = Figure(figsize=(7, 3.4))
    figure.subplots_adjust(0.09, 0.14, 0.98, 0.9)
    axes, standing = figure.add_subplot(), tuning.trials["standing"].values
    winner = np.flatnonzero(tuning.trials["status"].values == "winner")
    axes.plot(standing, ".", color=COLOURS[0], alpha=0.6, label="candidate")
    axes.axhline(standing[0], color="black", linewidth=0.8, label="start")
    axes.plot(winner, standing[winner], "*", color=COLOURS[1], markersize=13, label="winner")
    tidy(axes, x="trial", y="standing (smaller is better)")
    figure.legend(loc="upper center", ncols=3, frameon=False)
    return figure
