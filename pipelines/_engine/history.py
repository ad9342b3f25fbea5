"""Snapshots of a run at evenly spread numbers of evaluations."""

from dataclasses import dataclass, field

import numpy as np

from paretoloom._engine.budget import Budget
from paretoloom._engine.watchers import Search, Watcher
from paretoloom.components.arrays import Floats
from paretoloom.components.core.samples import Samples
from paretoloom.components.kernels.hamming import mean_hamming
from paretoloom.components.kernels.ranking import rank_and_crowd


@dataclass
class History:
    evaluations: list[int] = field(default_factory=list)
    fronts: list[Floats] = field(default_factory=list)
    hamming: list[float] = field(default_factory=list)
    merged_counts: list[float] = field(default_factory=list)  # NaN where none was taken


class HistoryWatcher(Watcher):
    """At most `limit` snapshots: the first population, even steps of the budget, and the end.

    Those of an `earlier` run come first, and do not count. Given the objectives' `signs`, a
    snapshot also counts the non-dominated ones among parents and children.
    """

    def __init__(
        self, limit: int, earlier: History | None = None, signs: Floats | None = None
    ) -> None:
        before = earlier or History()
        self.history = History(*map(list, vars(before).values()))
        self._signs = signs
        self._merged: dict[int, Samples] = {}  # of the latest look, by its evaluations
        self._intervals, self._limit = limit - 1, limit + len(before.evaluations)

    def look(self, budget: Budget, search: Search) -> int | None:
        if search.merged is not None:
            self._merged = {budget.spent: search.merged()}
        due = self._due(budget.total)
        if due is not None and due <= budget.spent < budget.total:
            self._record(budget.spent, search.population(), search.archive())
        due = self._due(budget.total)
        # By the end of the run, the last step's children are gone.
        return budget.total if due is None and search.merged is not None else due

    def end(self, budget: Budget, population: Samples, archive: Samples | None) -> None:
        self._record(budget.spent, population, archive)

    def _due(self, total: int) -> int | None:
        """The evaluations at which the next snapshot before the final one falls."""
        taken, intervals = self.history.evaluations, self._intervals
        if len(taken) >= self._limit - 1 or intervals < 1:
            return None
        return -(-(taken[-1] * intervals // total + 1) * total // intervals) if taken else 0

    def _record(self, spent: int, population: Samples, archive: Samples | None) -> None:
        history = self.history
        if history.evaluations and history.evaluations[-1] == spent:
            for column in vars(history).values():
                del column[-1]
        if len(history.evaluations) < self._limit:
            shown = population if archive is None else archive
            history.evaluations.append(spent)
            history.fronts.append(shown.f[shown.violation == 0])
            bits = population.x.dtype == np.int8
            history.hamming.append(mean_hamming(population.x) if bits else np.nan)
            history.merged_counts.append(self._count_merged(spent))

    def _count_merged(self, spent: int) -> float:
        """Of the feasible ones. Equal solutions count one by one."""
        if (merged := self._merged.get(spent)) is None or self._signs is None:
            return np.nan
        f = merged.f[merged.violation == 0] * self._signs
        return float((rank_and_crowd(f)[0] == 0).sum()) if len(f) else 0.0
