"""Whatever looks at a run while it goes on, and may end it."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from paretoloom._engine.budget import Budget
from paretoloom.components.arrays import Floats
from paretoloom.components.core.samples import Samples
from paretoloom.components.errors import EvaluationError

OUTAGE = "failures"  # as a reason to stop


class Search(NamedTuple):
    """The work under way, in a loop or outside one, as watchers see it."""

    population_size: int
    population: Callable[[], Samples]
    archive: Callable[[], Samples | None]
    give_up: Callable[[str], None]  # ends this loop, but not the stages that follow
    merged: Callable[[], Samples] | None = None  # parents and children, where the job asks for them


class Watcher:
    """Each method does nothing by default."""

    def begin(self) -> None:
        """A loop begins."""

    def look(self, budget: Budget, search: Search) -> int | None:
        """Between steps, maybe early. Returns the evaluations at which it is due next."""
        return None

    def poll(self, budget: Budget) -> None:
        """About twenty times per second, in the middle of a step too."""

    def end(self, budget: Budget, population: Samples, archive: Samples | None) -> None:
        """The run is over."""


@dataclass
class Heartbeat(Watcher):
    """Lets `listener` abort the run by raising."""

    listener: Callable[[], None]

    def poll(self, budget: Budget) -> None:
        self.listener()


@dataclass
class TimeLimit(Watcher):
    seconds: float

    def look(self, budget: Budget, search: Search) -> None:
        self.poll(budget)

    def poll(self, budget: Budget) -> None:
        if budget.seconds >= self.seconds:
            budget.force_stop("time")


class AllFailed(EvaluationError):
    """No evaluation of a run has given usable values."""

    @staticmethod
    def of(problem: str, count: int, first_error: str, out_of_time: bool = False) -> "AllFailed":
        cause = (
            f". The first cause was:\n{first_error}\n" if first_error else " with NaN or infinity. "
        )
        fix = "Raise stop.seconds, correct" if out_of_time else "Correct"
        return AllFailed(
            f"all {count:,} evaluations of {problem} failed{cause}{fix} the function or the "
            "bounds, or give a start where it succeeds"
        )


@dataclass
class FailureWatcher(Watcher):
    problem: str
    first_error: Callable[[], str] = str
    others_at_stake: Callable[[], bool] = bool  # whether an error would lose other runs' work
    patience = 1000  # a run that begins with this many failures is not worth the rest of its budget

    def look(self, budget: Budget, search: Search) -> int | None:
        self._check(budget, self.patience, search.population)
        return self.patience if budget.failures == budget.spent < self.patience else None

    def end(self, budget: Budget, population: Samples, archive: Samples | None) -> None:
        self._check(budget, 1, lambda: population)

    def _check(self, budget: Budget, at_least: int, population: Callable[[], Samples]) -> None:
        all_failed = budget.failures == budget.spent >= at_least
        # Designs whose values the user gave still make a result.
        if all_failed and not np.isfinite(population().violation).any():
            if self.others_at_stake():
                return budget.force_stop(OUTAGE)
            out_of_time = budget.stop is not None and budget.stop.reason == "time"
            raise AllFailed.of(self.problem, budget.spent, self.first_error(), out_of_time)


@dataclass(frozen=True, kw_only=True)
class Snapshot:
    """What a callback of `optimize` gets: a copy of the population during the run.

    Parameters
    ----------
    seed : int
        The seed of the run.
    evaluations : int
        The evaluations that the run has spent so far.
    seconds : float
        The time that the run has taken so far.
    x : ndarray
        The variables, one row per member. A category is given by the position of its label.
    f : ndarray
        The objective values in the problem's own signs, one row per member.
    violation : ndarray
        The summed constraint violation of each member; 0 if it is feasible.

    Examples
    --------
    >>> def enough(snapshot):
    ...     return snapshot.evaluations >= 60
    >>> result = loom.optimize("zdt1", population=20, evaluations=200, callback=enough)
    >>> result["evaluations"].item()
    60
    """

    seed: int
    evaluations: int
    seconds: float
    x: NDArray[Any]
    f: Floats
    violation: Floats


Callback = Callable[[Snapshot], object]


@dataclass
class CallbackWatcher(Watcher):
    callback: Callback
    seed: int
    longest_gap: int  # in evaluations; it looks at least once per generation too
    _due: int = 0

    def begin(self) -> None:
        self._due = 0

    def look(self, budget: Budget, search: Search) -> int:
        if (spent := budget.spent) >= self._due:
            self._due = spent + min(search.population_size, self.longest_gap)
            shown = asdict(search.population())
            answer = self.callback(
                Snapshot(seed=self.seed, evaluations=spent, seconds=budget.seconds, **shown)
            )
            if isinstance(answer, bool | np.bool_) and answer:
                budget.force_stop("callback")
        return self._due
