"""One value a run for each measure that a study declares."""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
import xarray as xr

from paretoloom._files.atomic import write_text
from paretoloom._studies.results import Results, opened
from paretoloom._studies.store import Batch, digest
from paretoloom._studies.study import MEASURE, Cell, Labels, Spec, relabelled
from paretoloom.analysis._indicators.catalog import measure
from paretoloom.analysis._indicators.coverage import dominated_share
from paretoloom.components.arrays import Floats

SMALLER_IS_BETTER = ("gd", "igd", "distance", "evaluations_to", "seconds")
# What is done with an indicator's values, as opposed to its own options.
_PRESENTATION = ("name", "per", "relative_to", "scale", "digits")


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

    def history(self, cell: Cell, name: str) -> tuple[Floats, Floats]:
        """The evaluations at each snapshot, and the measure's mean there."""
        spec = self._spec(cell.labels, name)
        options = self._options(cell, spec) | {"of": "history"}
        parts = [_over_a_run(ds, spec["name"], options) for ds in self.results.datasets(cell)]
        steps = min(part.sizes["step"] for part in parts)
        spent, values = (
            np.concatenate([array.transpose("run", "step").values[:, :steps] for array in arrays])
            for arrays in ([part["history_evaluations"] for part in parts], parts)
        )
        return spent.mean(axis=0), values.mean(axis=0)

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
        if name in FITNESSES:
            fronts = (run.points * run.instance.signs for run in self.results.sets(cell))
            return np.array([FITNESSES[name](points, **options) for points in fronts])
        parts = [_indicator(batch, name, options) for batch in self.results.batches(cell)]
        return np.concatenate(parts)[: self.results.count(cell)]

    def _coverage(self, cell: Cell, by: Spec, of: Spec) -> Floats:
        """In percent, seed by seed, between two relabellings of the cell."""
        sides = [self.results.study.cell(relabelled(cell.labels, side)) for side in (by, of)]
        ours, theirs = ([] if side is None else self.results.sets(side) for side in sides)
        pairs = zip(ours, theirs, strict=False)
        return np.array([100 * dominated_share(a.points, b.points) for a, b in pairs])


def _over_a_run(ds: xr.Dataset, name: str, options: Spec) -> xr.DataArray:
    if name == "merged_count":
        return ds.set_coords("history_evaluations")["history_merged_count"]
    return measure(ds, name, options)


def _indicator(batch: Batch, name: str, options: Spec) -> Floats:
    """Kept beside the result, since a hypervolume can take longer than its run."""
    plain = {k: v.tolist() if isinstance(v, np.ndarray) else v for k, v in options.items()}
    path = batch.folder / f"{name}-{digest([plain, batch.file.stat().st_mtime_ns])}.json"
    with suppress(OSError, ValueError, TypeError):
        return np.array(json.loads(path.read_text("utf-8")), float).reshape(len(batch.seeds))
    values = measure(opened(batch), name, options).values.astype(float)
    write_text(path, json.dumps(values.tolist()))
    return values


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
