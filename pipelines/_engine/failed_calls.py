"""Tells a function that is broken from one that fails for some designs."""

from collections.abc import Callable, Sequence
from math import lgamma, log

import numpy as np

from paretoloom._engine.budget import Budget, Halt
from paretoloom._engine.watchers import OUTAGE, AllFailed
from paretoloom._problems.compiled import CompiledFunction
from paretoloom._problems.evaluations import Evaluations
from paretoloom._problems.function import Problem
from paretoloom.components.arrays import AnyArray
from paretoloom.components.errors import EvaluationError

_SHORTEST_SERIES = 25
_FALSE_ALARMS = 1e-5  # roughly the share of sound runs that may be taken for an outage
_MAX_SERIES = 100_000


class FailedCalls:
    """Looks for a long series of calls that went wrong.

    A series follows the order of asking. The order of arrival would mislead, since many workers
    deliver their quick failures long before the first success.

    A function that has never worked is given up after `patience` such calls. After a success, the
    series must also be too long for the run's own rate of failures: then it looks like an `outage`.
    But a model, a local search or a sorted grid may simply dwell in a bad region. So the ledger
    first repeats the `witness`, a design that has worked, and excuses the series if it still does.

    `others_at_stake` tells whether an error would lose the work of other runs.
    """

    def __init__(
        self,
        problem: Problem,
        budget: Budget,
        stops_at_outage: bool,
        others_at_stake: Callable[[], bool],
    ) -> None:
        self.any_success = False
        self.witness: AnyArray | None = None  # a table of one design
        self.first_error = ""
        self.outage = 0  # the length of its series
        # A large budget suggests a cheap function, for which a longer search costs little.
        self.patience = min(max(budget.total // 20, _SHORTEST_SERIES), 100)
        self._problem, self._budget, self._stops_at_outage = problem, budget, stops_at_outage
        self._excused, self._others_at_stake = 0, others_at_stake
        self._count, self._last_error = 0, ""
        self._other_end: dict[int, int] = {}  # of each series, by its first and its last number

    def note(self, numbers: Sequence[int], new: Evaluations, replayed: bool) -> None:
        """After the first success, calls that went well need not be noted."""
        if not self.any_success:
            self.any_success = bool(new.succeeded.any())
            self.witness = new.x[new.succeeded][:1] if self.any_success else None
            self.note_cause(new)
        for row in self._gone_wrong(new) if len(numbers) else ():
            self._count += 1
            if self.any_success and (replayed or numbers[row] < self._excused):
                continue
            first, length = self._joined(numbers[row])
            if length < self.patience:
                continue
            if not (self.any_success or self._others_at_stake()):
                raise AllFailed.of(self._problem.name, length, self.first_error)
            is_outage = not self.any_success or _is_unlikely(length, first, self._count - length)
            if self._stops_at_outage and is_outage:
                self.outage = length
                self._last_error = new.remarks[row].error if row in new.remarks else ""

    def excuse(self, asked: int) -> None:
        """The failures among so many first calls are no sign of an outage."""
        self.outage, self._excused = 0, asked
        self._other_end.clear()

    def note_cause(self, new: Evaluations) -> None:
        errors = (remark.error for remark in new.remarks.values())
        self.first_error = self.first_error or next(filter(None, errors), "")

    def ending(self, can_resume: bool) -> BaseException:
        """For an outage. Without a checkpoint, only a result can keep what was paid for."""
        if not can_resume:
            self._budget.force_stop(OUTAGE)
            return Halt()
        cause = f". The last cause was:\n{self._last_error}\n" if self._last_error else ". "
        return EvaluationError(
            f"{self.outage:,} evaluations of {self._problem.name} in a row failed, and so did a "
            f"design that had worked{cause}The job has stopped to save the rest of its budget. "
            "Remove the cause and resume it; those designs are then tried once more"
        )

    def _gone_wrong(self, new: Evaluations) -> list[int]:
        """NaN from a cheap function, or a compiled one's status, may only mark a bad region."""
        if self._problem.expensive:
            return list(np.flatnonzero(~new.succeeded))
        if isinstance(self._problem.function, CompiledFunction):
            return []
        return [row for row, remark in new.remarks.items() if remark.error]

    def _joined(self, number: int) -> tuple[int, int]:
        """The first number and the length of the series that now includes `number`."""
        ends = self._other_end
        if len(ends) > 2 * _MAX_SERIES:
            ends.clear()
        first, last = ends.pop(number - 1, number), ends.pop(number + 1, number)
        ends[first], ends[last] = last, first
        return first, last - first + 1


def last_series(log: Evaluations) -> int:
    """How many failures in a row end the log, if they are too many for chance; otherwise 0."""
    if not len(successes := np.flatnonzero(log.succeeded)):
        return 0
    calls = int(successes[-1]) + 1
    length, failures = len(log) - calls, calls - len(successes)
    return length if length >= _SHORTEST_SERIES and _is_unlikely(length, calls, failures) else 0


def _is_unlikely(length: int, calls: int, failures: int) -> bool:
    """Whether `length` failures in a row are too many for chance, after `failures` among `calls`.

    Their chance follows from Laplace's rule of succession. Each success was one more occasion for
    such a series to begin.
    """
    bad, good = failures + 1, max(calls - failures, 0) + 1
    log_chance = (
        lgamma(bad + length) - lgamma(bad) + lgamma(bad + good) - lgamma(bad + good + length)
    )
    return log_chance + log(good) < log(_FALSE_ALARMS)
