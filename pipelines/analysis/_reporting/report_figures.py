"""The ranks and the figures of a report."""

import math
import warnings
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from paretoloom.analysis import plots
from paretoloom.analysis._indicators.attainment import typical_run
from paretoloom.analysis._indicators.catalog import Step, measure
from paretoloom.analysis._indicators.ranks import best_first, friedman
from paretoloom.analysis._indicators.references import is_from_union
from paretoloom.analysis._indicators.settings import Settings
from paretoloom.analysis._reading.labels import (
    instance_dims,
    label_texts,
    name_of,
    note,
    pool_repeats,
    proper_name,
)
from paretoloom.analysis._reading.point_sets import (
    blocks,
)
from paretoloom.analysis._reporting import page
from paretoloom.components.errors import InputError

# Past these, a figure cannot be read and the page is slow to make; the tables stay whole.
MAX_INSTANCES, MAX_OVERLAID, MAX_BOXES, MAX_BANDS, MAX_RANKED = 12, 12, 60, 4, 30
# Snapshots measured for a convergence plot, with few objectives and with many.
SNAPSHOTS, MANY_OBJECTIVE_SNAPSHOTS, MIN_STEPS = 10_000, 200, 6


@dataclass(frozen=True)
class ReportFigures:
    ds: xr.Dataset
    settings: Settings
    steps: Mapping[str, Step]
    #: The final values of each indicator. Figures and ranks show the first one.
    values: Mapping[str, xr.DataArray]

    @property
    def lead(self) -> str:
        return next(iter(self.values))

    @property
    def instances(self) -> list[Hashable]:
        return instance_dims(self.ds)

    def html(self) -> list[str]:
        # A name in a script that the plot font lacks still reads well in the tables.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")
            return self._ranks() + self._galleries()

    def _ranks(self) -> list[str]:
        if not self.instances:
            return []
        lead = _first_reference(self.values[self.lead])
        statistic = self.settings["statistic"]
        try:
            result = friedman(lead, statistic=statistic)
        except InputError:  # too few instances or configurations to rank
            return []
        ranks = best_first(result)
        caption = "A bar joins configurations whose ranks do not differ significantly."
        draw = partial(
            plots.critical_difference, lead, alpha=self.settings["alpha"], statistic=statistic
        )
        return [
            page.heading(f"Friedman ranks by {proper_name(self.lead)}"),
            page.rows(
                ["configuration", "mean rank"], [[name, f"{rank:.2f}"] for rank, name in ranks]
            ),
            page.paragraph(
                f"The configurations are ranked by their {statistic} on each instance; 1 is best. "
                f"Over {int(result['blocks'])} instances, p = {float(result['p_value']):.3g}."
            ),
            _drawn(caption, draw) if len(ranks) <= MAX_RANKED else "",
        ]

    def _galleries(self) -> list[str]:
        lead = _first_reference(self.values[self.lead])
        texts = [label_texts(self.ds, dim) for dim in self.instances]
        places = [at for at in blocks(self.ds, self.instances) if self.ds["present"].isel(at).any()]
        parts = []
        for at in places[:MAX_INSTANCES]:
            name = name_of(self.instances, [t[i] for t, i in zip(texts, at.values(), strict=True)])
            figures = [
                _drawn(*entry) for entry in self._figures(self.ds.isel(at), lead.isel(at), at)
            ]
            parts += [page.heading(name or "Figures"), page.gallery(figures)]
        if len(places) > MAX_INSTANCES:
            parts.append(
                page.paragraph(f"Figures show {MAX_INSTANCES} of {len(places)} instances.")
            )
        return parts

    def _figures(
        self, ds: xr.Dataset, lead: xr.DataArray, at: Mapping[Hashable, int]
    ) -> Iterator[tuple[str, Callable[[], Figure]]]:
        (name, options), called = self.steps[self.lead], proper_name(self.lead)
        lead = lead.mean("covered", keep_attrs=True) if "covered" in lead.dims else lead
        pooled = pool_repeats(lead)
        several = bool((pooled.count("run") > 1).any())
        n = int(pooled.notnull().any("run").sum())
        m = int((ds["sense"] != "").sum("objective").max())
        of: Any = "all" if self.settings["of"] in (None, "history") else self.settings["of"]
        statistic = self.settings["statistic"]
        kept = _best(pooled, MAX_OVERLAID, statistic)
        few = ds.assign(present=ds["present"] & kept)
        scope = f" The best {MAX_OVERLAID} of {n} configurations." * (n > MAX_OVERLAID)
        front = self._known_front(at)

        shown: dict[str, Any] = {"run": typical_run(ds, lead), "of": of}
        which = f" of the run closest to the mean {called}" * several
        yield f"The front{which}.{scope}", partial(plots.fronts, few, front=front, **shown)
        if m > 2:
            caption = "Projections on pairs of objectives" + ", for the first six" * (m > 6)
            yield f"{caption}.{scope}", partial(plots.projections, few, front=front, **shown)
        if m == 2 and several:
            levels = (10, 50, 90) if n <= MAX_BANDS else 50
            caption = f"Each line is reached by half of the runs.{scope}"
            yield caption, partial(plots.attainment, few, levels, front=front, of=of)
        if several or n > 1:
            boxes = pooled.where(_best(pooled, MAX_BOXES, statistic))
            caption = f"{called} of each run; boxes show quartiles and the median."
            caption += f" The best {MAX_BOXES} of {n} configurations." * (n > MAX_BOXES)
            yield caption, partial(plots.distributions, boxes)
        if sum(size > 1 for size in pooled.count("run").shape) >= 2:
            varied = pooled.squeeze([d for d in pooled.dims if d != "run" and pooled.sizes[d] == 1])
            yield (
                "A lighter colour is better." if "better" in lead.attrs else "",
                partial(plots.heatmap, varied),
            )
        if "history_f" in ds and name not in ("seconds", "evaluations", "evaluations_to"):
            thinned, remark = _thinned_history(ds, kept, m)

            def convergence() -> Figure:
                values = measure(thinned, name, {**options, "of": "history"}).rename(self.lead)
                return plots.convergence(_first_reference(values))

            yield f"{called} during the run.{scope}{remark}", convergence
        if "instance_processing_times" in ds:
            best = _best(pooled, 1, statistic)
            first = np.unravel_index(best.values.argmax(), best.shape)
            winner = ds.isel(dict(zip(best.dims, first, strict=True)))
            if winner["instance_processing_times"].notnull().any():
                caption = "The schedule at the knee" + " of the best configuration" * (n > 1)
                yield f"{caption}.", partial(plots.gantt, winner)

    def _known_front(self, at: Mapping[Hashable, int]) -> Any:
        """The reference front to draw. The union of the runs would only hide them."""
        for label, values in self.values.items():
            if note(values, "reference_front") is not None and not is_from_union(values.isel(at)):
                return self.steps[label][1].get("front", "auto")
        return None


def _drawn(caption: str, draw: Callable[[], Figure]) -> str:
    try:
        return page.figure(draw(), caption)
    except InputError as error:
        return page.paragraph(f"A figure is left out: {error}.")


def _first_reference(values: xr.DataArray) -> xr.DataArray:
    return values.isel(reference=0) if "reference" in values.dims else values


def _best(pooled: xr.DataArray, n: int, statistic: str) -> xr.DataArray:
    """Marks the `n` configurations with the best mean, or the best median."""
    centres: xr.DataArray = getattr(pooled, statistic)("run").reset_coords(drop=True)
    losses = centres.values.ravel() * (1 if pooled.attrs.get("better") == "min" else -1)
    marks = np.isin(np.arange(losses.size), np.argsort(losses, kind="stable")[:n])
    return centres.copy(data=marks.reshape(centres.shape))


def _thinned_history(ds: xr.Dataset, kept: xr.DataArray, m: int) -> tuple[xr.Dataset, str]:
    """Hide snapshots until the rest can be measured in seconds. The final fronts stay whole."""
    spent = ds["history_evaluations"].where(kept)
    budget = SNAPSHOTS if m <= 4 else MANY_OBJECTIVE_SNAPSHOTS
    remark = ""
    if (total := int(spent.count())) > budget:
        n_steps = ds.sizes["step"]
        wanted = min(n_steps, max(MIN_STEPS, n_steps * budget // total))
        steps = np.isin(np.arange(n_steps), np.linspace(0, n_steps - 1, wanted).round())
        spent = spent.where(xr.Variable("step", steps) | (spent == spent.max("step")))
        runs = max(3, math.floor(ds.sizes["run"] * budget / int(spent.count())))
        if runs < ds.sizes["run"]:
            spent = spent.where(xr.Variable("run", np.arange(ds.sizes["run"]) < runs))
            remark = f" From the first {runs} runs."
    return ds.assign(history_evaluations=spent), remark
