"""Ends a search that has stopped making progress."""

import numpy as np
from numpy.typing import NDArray

from paretoloom._engine.budget import Budget
from paretoloom._engine.watchers import Search, Watcher
from paretoloom.components.arrays import Floats
from paretoloom.components.core.samples import Samples

STAGNATION = "stagnation"


class StagnationWatcher(Watcher):
    """Notices when `patience` evaluations have brought nothing new.

    Progress is a smaller least violation, or a feasible solution that beats each one remembered
    in some objective by more than `tolerance` times the extent of the remembered front.
    """

    def __init__(self, patience: int, tolerance: float, signs: Floats) -> None:
        self._patience, self._tolerance, self._signs = patience, tolerance, signs
        self._fired = False
        self.begin()

    def begin(self) -> None:
        self._front = np.empty((0, len(self._signs)))
        self._least_violation = np.inf
        self._last_progress: int | None = None
        self._due = 0

    def look(self, budget: Budget, search: Search) -> int:
        if (spent := budget.spent) >= self._due:
            self._due = spent + min(search.population_size, self._patience)
            if self._stagnant(search.population(), spent):
                self._fired = True
                search.give_up(STAGNATION)
        return self._due

    def end(self, budget: Budget, population: Samples, archive: Samples | None) -> None:
        if self._fired:
            budget.finish(STAGNATION)

    def _stagnant(self, population: Samples, spent: int) -> bool:
        least = population.violation.min(initial=np.inf)
        advanced = self._absorb(population.f[population.violation == 0] * self._signs)
        if advanced or least < self._least_violation or self._last_progress is None:
            self._least_violation, self._last_progress = min(least, self._least_violation), spent
        return spent - self._last_progress >= self._patience

    def _absorb(self, f: Floats) -> bool:
        front = self._front
        if len(front):
            margin = self._tolerance * front.max(axis=0) - self._tolerance * front.min(axis=0)
            f = f[~_covered(f, front - margin)]
        if len(f):
            import moocore

            self._front = moocore.filter_dominated(np.vstack([front, f]))
        return len(f) > 0


def _covered(points: Floats, by: Floats) -> NDArray[np.bool_]:
    covered = np.zeros(len(points), bool)
    rows = max(1, 1_000_000 // len(by))
    for first in range(0, len(points), rows):
        block = points[first : first + rows]
        no_worse = by[:, 0] <= block[:, :1]
        for k in range(1, by.shape[1]):
            no_worse &= by[:, k] <= block[:, k : k + 1]
        covered[first : first + rows] = no_worse.any(axis=1)
    return covered
