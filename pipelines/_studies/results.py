"""The stored runs of a study's cells, and their reference fronts."""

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

# Enough for the cells that one row of a table compares.
CACHED_CELLS = 8


@dataclass
class Results:
    """`runs` is the most runs to take of each cell."""

    study: Study
    store: Store
    runs: Mapping[Cell, int]
    _fronts: dict[str, Floats] = field(default_factory=dict)
    _sets: dict[Cell, list[PointSet]] = field(default_factory=dict)

    def count(self, cell: Cell) -> int:
        stored = sum(len(batch.seeds) for batch in self.batches(cell))
        return min(stored, self.runs[cell])

    def batches(self, cell: Cell) -> list[Batch]:
        return self.store.finished(cell, self.runs[cell])

    def datasets(self, cell: Cell) -> Iterator[xr.Dataset]:
        for batch in self.batches(cell):
            yield opened(batch).sel(run=slice(self.runs[cell]))

    def run(self, cell: Cell, index: int) -> xr.Dataset:
        (batch,) = (batch for batch in self.batches(cell) if index + 1 in batch.seeds)
        return opened(batch).sel(run=[index + 1])

    def sets(self, cell: Cell) -> list[PointSet]:
        """Each run's front, minimised."""
        if cell not in self._sets:
            if len(self._sets) == CACHED_CELLS:
                del self._sets[next(iter(self._sets))]
            self._sets[cell] = [s for ds in self.datasets(cell) for s in members(point_sets(ds))]
        return self._sets[cell]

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


def opened(batch: Batch) -> xr.Dataset:
    try:
        return open_results(batch.file)
    except InputError as error:
        raise InputError(f"{error}. Delete {batch.folder} to have its runs made again") from None
