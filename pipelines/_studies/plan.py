"""Which runs a command asks for, and making those that are missing."""

import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

from paretoloom._store.folders import run_into
from paretoloom._studies.store import Store
from paretoloom._studies.study import Cell, Study

QUICK_RUNS, QUICK_COSTLY_RUNS = 4, 1


@dataclass(frozen=True)
class Plan:
    """`only` holds patterns for the labels of some axes. Cells that it leaves out, and those
    that get 0 runs, are reported as far as they are stored.
    """

    runs: int | None = None
    costly_runs: int | None = None
    quick: bool = False
    only: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def matching(self, study: Study) -> list[Cell]:
        """The cells that `only` picks, and the baselines without which they have no value."""
        return study.with_baselines([cell for cell in study.cells if self._picks(cell)])

    def wanted(self, study: Study) -> dict[Cell, int]:
        return {cell: runs for cell in self.matching(study) if (runs := self._runs(cell))}

    def _picks(self, cell: Cell) -> bool:
        return all(
            axis in cell.labels and any(fnmatchcase(cell.labels[axis], p) for p in patterns)
            for axis, patterns in self.only.items()
        )

    def _runs(self, cell: Cell) -> int:
        runs = cell.runs if self.runs is None else self.runs
        if cell.costly and self.costly_runs is not None:
            runs = self.costly_runs
        return min(runs, QUICK_COSTLY_RUNS if cell.costly else QUICK_RUNS) if self.quick else runs


def run_missing(study: Study, plan: Plan, store: Store) -> None:
    wanted = plan.wanted(study)
    # The costly cells come last, so that an interrupted study has the most to show.
    for number, cell in enumerate(sorted(wanted, key=lambda cell: cell.costly), 1):
        for batch in store.missing(cell, wanted[cell]):
            seeds = f"runs {batch.seeds[0]} to {batch.seeds[-1]} of {wanted[cell]}"
            print(f"{study.name} [{number}/{len(wanted)}] {cell}: {seeds}", file=sys.stderr)
            run_into(store.arguments(cell, batch.seeds), batch.folder)
