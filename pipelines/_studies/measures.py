"""One value per run for each measure that a study declares."""

import json
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from paretoloom._files.atomic import write_text
from paretoloom._studies.results import Results, fronts, opened
from paretoloom._studies.store import Batch, digest
from paretoloom._studies.study import MEASURE, Cell, Labels, Spec, relabelled
from paretoloom.analysis._indicators.catalog import measure
from paretoloom.analysis._indicators.coverage import dominated_share
from paretoloom.components.arrays import Floats

SMALLER_IS_BETTER = ("gd", "igd", "distance", "evaluations_to", "seconds")
# An unusual value of these says nothing against the run.
_CANNOT_FAIL = ("seconds", "coverage", "hamming", "merged_count")
# What is done with an indicator's values, as opposed to its own options.
_PRESENTATION = ("name", "per", "relative_to", "scale", "digits")
FAILURE = (
    "A run counts as failed if it never reaches its target, or if its value is more than twice as "
    "bad as the median of its job."
)


def count_failed(values: Floats, sign: int) -> int:
    """As `FAILURE` says. `sign` is 1 where larger is better, else -1."""
    finite = values[np.isfinite(values)]
    if not len(finite):
        return len(values)
    far = finite < np.median(finite) / 2 if sign > 0 else finite > 2 * np.median(finite)
    return len(values) - len(finite) + int(far.sum())


@dataclass
class Measures:
    results: Results
    _known: dict[tuple[Cell, str], Floats] = field(default_factory=dict)

    def values(self, labels: Labels) -> Floats:
        """Of the cell and the measure that `labels` name; empty where nothing was run."""
        study, name = self.results.study, labels[MEASURE]
        spec = study.measures[name]
        values = self._plain(study.cell(labels), name)
        if "relative_to" in spec:
            baseline = self._plain(study.cell(relabelled(labels, spec["relative_to"])), name)
            usable = len(baseline) and baseline.mean() > 0
            values = 100 * values / baseline.mean() if usable else np.empty(0)
        return values * float(spec.get("scale", 1))

    def sign(self, labels: Labels) -> int:
        """1 where larger is better, else -1."""
        return -1 if self._spec(labels, labels[MEASURE])["name"] in SMALLER_IS_BETTER else 1

    def failed(self, labels: Labels) -> int:
        if self._spec(labels, labels[MEASURE])["name"] in _CANNOT_FAIL:
            return 0
        return count_failed(self.values(labels), self.sign(labels))

    def median_run(self, labels: Labels) -> int:
        """Its index. Of two in the middle, the worse."""
        worst_first = np.argsort(self.sign(labels) * self.values(labels), kind="stable")
        return int(worst_first[(len(worst_first) - 1) // 2]) if len(worst_first) else 0

    def history(self, cell: Cell, name: str) -> tuple[Floats, Floats]:
        """The evaluations at each snapshot, and the measure's mean there."""
        spec = self._spec(cell.labels, name)
        options = self._options(cell, spec) | {"of": "history"}
        compute = partial(_curves, spec["name"], options)
        parts = [_kept(b, spec["name"], options, compute) for b in self.results.batches(cell)]
        steps = min(part.shape[-1] for part in parts)
        runs = np.concatenate([part[..., :steps] for part in parts])[: self.results.count(cell)]
        spent, mean = runs.mean(axis=0)
        return spent, mean

    def _spec(self, labels: Labels, name: str) -> Spec:
        spec = self.results.study.measures[name]
        for axis, by_label in spec.get("per", {}).items():
            spec = spec | by_label[labels[axis]]
        return spec

    def _options(self, cell: Cell, spec: Spec) -> Spec:
        options = {key: value for key, value in spec.items() if key not in _PRESENTATION}
        if "front" in options:
            options["front"] = self.results.front(cell, options["front"])
        return options

    def _plain(self, cell: Cell | None, name: str) -> Floats:
        if cell is None or not self.results.count(cell):
            return np.empty(0)
        if (cell, name) not in self._known:
            self._known[cell, name] = self._measured(cell, self._spec(cell.labels, name))
        return self._known[cell, name]

    def _measured(self, cell: Cell, spec: Spec) -> Floats:
        name, options = spec["name"], self._options(cell, spec)
        if name == "coverage":
            return self._coverage(cell, **options)
        compute = partial(_final_values, name, options)
        parts = [_kept(batch, name, options, compute) for batch in self.results.batches(cell)]
        return np.concatenate(parts)[: self.results.count(cell)]

    def _coverage(self, cell: Cell, by: Spec, of: Spec) -> Floats:
        """In percent, seed by seed, between two relabellings of the cell."""
        results = self.results
        ours, theirs = (results.study.cell(relabelled(cell.labels, side)) for side in (by, of))
        if ours is None or theirs is None:
            return np.empty(0)
        parts = [np.empty(0)]
        for batch in results.batches(ours):
            if rivals := [b for b in results.batches(theirs) if set(b.seeds) & set(batch.seeds)]:
                key = {"of": [(rival.folder.parent.name, rival.stamp) for rival in rivals]}
                parts.append(_kept(batch, "coverage", key, partial(_shares, rivals)))
        return np.concatenate(parts)[: min(results.count(ours), results.count(theirs))]


def _kept(batch: Batch, name: str, key: Spec, compute: Callable[[Batch], ArrayLike]) -> Floats:
    """Values by run. They are kept beside the result, since they can take longer than its runs."""
    plain = {k: v.tolist() if isinstance(v, np.ndarray) else v for k, v in key.items()}
    path = batch.folder / f"{name}-{digest([plain, batch.stamp])}.json"
    with suppress(OSError, ValueError, TypeError):
        if len(values := np.array(json.loads(path.read_text("utf-8")), float)) == len(batch.seeds):
            return values
    values = np.asarray(compute(batch), float)
    write_text(path, json.dumps(values.tolist()))
    return values


def _final_values(name: str, options: Spec, batch: Batch) -> ArrayLike:
    if name in FITNESSES:
        return [FITNESSES[name](r.points * r.instance.signs, **options) for r in fronts(batch)]
    values = _indicator(opened(batch), name, options)
    return values.isel(step=-1, missing_dims="ignore").values


def _curves(name: str, options: Spec, batch: Batch) -> ArrayLike:
    """For each run, a row of evaluations and a row of values."""
    values = _indicator(opened(batch), name, options)
    rows = [row.transpose("run", "step").values for row in (values["history_evaluations"], values)]
    return np.stack(rows, axis=1)


def _indicator(ds: xr.Dataset, name: str, options: Spec) -> xr.DataArray:
    if name == "merged_count":  # which only the run itself can take
        return ds.set_coords("history_evaluations")["history_merged_count"]
    return measure(ds, name, options)


def _shares(rivals: Sequence[Batch], batch: Batch) -> ArrayLike:
    """The percent of the rival's front that each run dominates; NaN where the seed has no rival."""
    theirs = {seed: run for b in rivals for seed, run in zip(b.seeds, fronts(b), strict=True)}
    return [
        100 * dominated_share(run.points, theirs[seed].points) if seed in theirs else np.nan
        for seed, run in zip(batch.seeds, fronts(batch), strict=True)
    ]


def _weighted_sum(points: Floats, weights: list[float]) -> float:
    return float((points @ weights).max())


def _penalised(points: Floats, level: float) -> float:
    """The second objective, less what the first misses its level by."""
    return float((points[:, 1] - np.maximum(level - points[:, 0], 0)).max())


def _distance(points: Floats, point: list[float], front: Floats | None = None) -> float:
    """With a front, in units that are 0 at its worst values and 2 at its best."""
    if front is not None:
        points = 2 * (points - front.min(axis=0)) / np.ptp(front, axis=0)
    return float(np.linalg.norm(points - point, axis=1).min())


#: The best value that a run's front reaches of a scalar goal, for maximised objectives.
FITNESSES: dict[str, Callable[..., float]] = {
    "weighted_sum": _weighted_sum,
    "penalised": _penalised,
    "distance": _distance,
}
