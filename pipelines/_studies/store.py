"""The runs of all studies, in folders named by their settings, so that none is made twice."""

import hashlib
import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from paretoloom._engine.job import usable_cores
from paretoloom._files.netcdf import RESULT_NAME
from paretoloom._studies.instances import Instances
from paretoloom._studies.study import Cell, Overrides
from paretoloom._version import __version__

# A batch is in memory at once, and archives can hold thousands of solutions per run.
BATCH = 10
# A shortened run still gets this many evaluations for each member of its population.
LEAST_GENERATIONS = 4
NOT_COMPARABLE = "Not comparable with the paper"


@dataclass(frozen=True)
class Batch:
    """Consecutive seeds of one job, in one result file."""

    folder: Path
    seeds: range

    @property
    def file(self) -> Path:
        return self.folder / RESULT_NAME

    @property
    def stamp(self) -> int:
        """Changes when the runs are made again."""
        return self.file.stat().st_mtime_ns


@dataclass(frozen=True)
class Store:
    """`budget` is the share of the paper's evaluations that a run gets."""

    output: Path
    instances: Instances
    budget: float = 1.0
    threads: int | None = None

    def home(self, cell: Cell) -> Path:
        """The folder of a job's batches. Cells with the same settings share it."""
        settings = self.instances.identity(self._shortened(cell))
        problem, algorithm = settings.get("problem", "knapsack"), settings.get("algorithm", "nsga2")
        return self.output / "runs" / f"{problem}-{algorithm}-{digest(settings)}"

    def caveat(self, cells: Iterable[Cell]) -> str:
        """Why their values cannot be compared with the paper's, as Markdown; empty if they can."""
        doubts = []
        if any(self.instances.stands_in(cell.overrides) for cell in cells):
            doubts.append("the instances are generated (data=DIR reads the public ones)")
        if self.budget != 1:
            doubts.append(f"runs have {self.budget:.3g} of the paper's evaluations")
        return f"**{NOT_COMPARABLE}:** {' and '.join(doubts)}." if doubts else ""

    def finished(self, cell: Cell, runs: int) -> list[Batch]:
        """The stored batches that hold the seeds from 1 on. The last may go beyond `runs`."""
        home, ends = self.home(cell), dict[int, int]()
        for file in home.glob(f"seeds-*/{RESULT_NAME}"):
            if seeds := re.fullmatch(r"seeds-(\d+)-(\d+)", file.parent.name):
                ends[int(seeds[1])] = max(int(seeds[2]), ends.get(int(seeds[1]), 0))
        batches, first = [], 1
        while first <= min(runs, ends.get(first, 0)):
            batches.append(_batch(home, first, ends[first]))
            first = ends[first] + 1
        return batches

    def missing(self, cell: Cell, runs: int) -> Iterator[Batch]:
        done = sum(len(batch.seeds) for batch in self.finished(cell, runs))
        size = max(BATCH, self.threads or usable_cores())
        for first in range(done + 1, runs + 1, size):
            yield _batch(self.home(cell), first, min(first + size - 1, runs))

    def arguments(self, cell: Cell, seeds: range = range(1, 2)) -> list[str]:
        """The command line of a job."""
        overrides = self.instances.resolved(self._shortened(cell))
        overrides = overrides | {"seed": str(seeds[0]), "runs": str(len(seeds))}
        if self.threads is not None:
            overrides["threads"] = str(self.threads)
        return [f"{key}={value}" for key, value in overrides.items()]

    def _shortened(self, cell: Cell) -> Overrides:
        whole = int(cell.overrides["evaluations"])
        least = min(whole, LEAST_GENERATIONS * int(cell.overrides["population"]))
        return cell.overrides | {"evaluations": str(max(least, round(self.budget * whole)))}


def digest(settings: object) -> str:
    text = json.dumps([__version__, settings], sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def _batch(home: Path, first: int, last: int) -> Batch:
    return Batch(home / f"seeds-{first}-{last}", range(first, last + 1))
