"""Ends a search that has stopped making progress."""

from collections.abc import Callable

from paretoloom._engine.budget import Budget
from paretoloom._engine.progress_rules import ProgressRule
from paretoloom._engine.watchers import Search, Watcher
from paretoloom.components.core.samples import Samples

STAGNATION = "stagnation"


class StagnationWatcher(Watcher):
    """Notices when `patience` evaluations have brought no progress. Each loop gets a new rule."""

    def __init__(self, patience: int, new_rule: Callable[[], ProgressRule]) -> None:
        self._patience, self._new_rule = patience, new_rule
        self._fired = False
        self.begin()

    def begin(self) -> None:
        self._rule = self._new_rule()
        self._last_progress: int | None = None
        self._due = 0

    def look(self, budget: Budget, search: Search) -> int:
        if (spent := budget.spent) >= self._due:
            self._due = spent + self._rule.interval(search.population_size, self._patience)
            if self._rule.advanced(search) or self._last_progress is None:
                self._last_progress = spent
            elif spent - self._last_progress >= self._patience:
                self._fired = True
                search.give_up(STAGNATION)
        return self._due

    def end(self, budget: Budget, population: Samples, archive: Samples | None) -> None:
        if self._fired:
            budget.finish(STAGNATION)
