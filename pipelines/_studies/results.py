"""The stored runs of a study's cells, and their reference fronts."""

import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np
import xarray as xr

from paretoloom._config.building import problem_from_config
from paretoloom._config.composing import compose
from paretoloom._files.atomic import replacing
from paretoloom._studies.instances import FILE
from paretoloom._studies.store import Batch, Store, digest
from paretoloom._studies.study import Cell, Overrides, Study
from paretoloom.analysis import open_results
from paretoloom.analysis._indicators.knapsack_bound import relaxed_front
from paretoloom.analysis._indicators.references import front_from_file
from paretoloom.analysis._reading.point_sets import Instance, PointSet, members, point_sets
from paretoloom.components.arrays import Floats
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.errors import InputError


@dataclass
class Results:
    """`runs` is the most runs to take of some cells. Of the others, all stored runs are taken."""

    study: Study
    store: Store
    runs: Mapping[Cell, int] = field(default_factory=dict)
    _fronts: dict[str, Floats] = field(default_factory=dict)
    _batches: dict[Cell, list[Batch]] = field(default_factory=dict)

    def count(self, cell: Cell) -> int:
        stored = sum(len(batch.seeds) for batch in self.batches(cell))
        return min(stored, self.runs.get(cell, stored))

    def batches(self, cell: Cell) -> list[Batch]:
        if cell not in self._batches:
            self._batches[cell] = self.store.finished(cell, self.runs.get(cell, sys.maxsize))
        return self._batches[cell]

    def datasets(self, cell: Cell) -> Iterator[xr.Dataset]:
        for batch in self.batches(cell):
            yield opened(batch).sel(run=slice(self.count(cell)))

    def run(self, cell: Cell, index: int) -> xr.Dataset:
        (batch,) = (batch for batch in self.batches(cell) if index + 1 in batch.seeds)
        return opened(batch).sel(run=[index + 1])

    def sets(self, cell: Cell) -> list[PointSet]:
        """Each run's front, minimised."""
        return [run for batch in self.batches(cell) for run in fronts(batch)][: self.count(cell)]

    def front(self, cell: Cell, kind: str) -> Floats:
        """A `formula`, `published` or `relaxation` front, in the problem's own signs.

        The last two belong to the instance file, without any objectives that a job adds.
        A generated instance has no published front, so its relaxation's stands in.
        """
        keys = [k for k in cell.overrides if k.startswith("problem")]
        problem = {k: cell.overrides[k] for k in (keys if kind == "formula" else [FILE])}
        name = digest([kind, self.store.instances.identity(problem)])
        if name not in self._fronts:
            self._fronts[name] = self._front(problem, kind, name)
        return self._fronts[name]

    def _front(self, problem: Overrides, kind: str, name: str) -> Floats:
        if kind == "formula":
            return np.asarray(self._problem(problem).reference_front())
        if kind == "published" and (file := self.store.instances.front(problem)):
            instance = Instance("", ("f1", "f2"), ("max", "max"), (0, 1))
            return front_from_file(file, instance) * instance.signs
        # Thousands of linear programmes, so the outcome is kept.
        path = self.store.output / "runs" / f"relaxation-{name}.txt"
        if not path.exists():
            points = relaxed_front(self._problem(problem))
            with replacing(path) as temporary:
                np.savetxt(temporary, points)
        try:
            return np.loadtxt(path, ndmin=2)
        except ValueError:
            raise InputError(f"{path} is damaged; delete it and run the study again") from None

    def _problem(self, problem: Overrides) -> BaseProblem:
        overrides = self.store.instances.resolved(problem)
        return problem_from_config(compose([f"{k}={v}" for k, v in overrides.items()])["problem"])


def fronts(batch: Batch) -> list[PointSet]:
    return list(members(point_sets(opened(batch))))


def opened(batch: Batch) -> xr.Dataset:
    try:
        return open_results(batch.file)
    except InputError as error:
        raise InputError(f"{error}. Delete {batch.folder} to have its runs made again") from None
