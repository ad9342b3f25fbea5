"""Tells a function that is broken from one that fails for some designs."""

from collections.abc import Sequence
from math import lgamma, log

import numpy as np

from paretoloom._engine.budget import Budget, Halt
from paretoloom._engine.watchers import AllFailed
from paretoloom._problems.compiled import CompiledFunction
from paretoloom._problems.evaluations import Evaluations
from paretoloom._problems.function import Problem
from paretoloom.components.errors import EvaluationError

OUTAGE = "failures"  # as a reason to stop
_FALSE_ALARMS = 1e-5  # roughly the share of sound runs that may be taken for an outage
_MAX_SERIES = 100_000


class FailedCalls:
    """Looks for a long series of calls that went wrong.

    A series follows the order of asking. The order of arrival would mislead, since many workers
    deliver their quick failures long before the first success.

    A function that has never worked is given up after `patience` such calls. After a success, the
    series must also be too long for the run's own rate of failures: then it is an `outage`.
    """

    def __init__(self, problem: Problem, budget: Budget, stops_at_outage: bool) -> None:
        self.any_success = False
        self.first_error = ""
        self.outage = 0  # the length of its series
        # A large budget suggests a cheap function, for which a longer search costs little.
        self.patience = min(max(budget.total // 20, 25), 100)
        self._problem, self._budget, self._stops_at_outage = problem, budget, stops_at_outage
        self._count, self._last_error = 0, ""
        self._other_end: dict[int, int] = {}  # of each series, by its first and its last number

    def note(self, numbers: Sequence[int], new: Evaluations, replayed: bool) -> None:
        """After the first success, calls that went well need not be noted."""
        if not self.any_success:
            self.any_success = bool(new.succeeded.any())
            self.note_cause(new)
        for row in self._gone_wrong(new) if len(numbers) else ():
            self._count += 1
            if replayed and self.any_success:
                continue  # so a resumed run gets past the series that ended it
            first, length = self._joined(numbers[row])
            if length < self.patience:
                continue
            if not self.any_success:
                raise AllFailed.of(self._problem.name, length, self.first_error)
            if self._stops_at_outage and _is_unlikely(length, first, self._count - length):
                self.outage = length
                self._last_error = new.remarks[row].error if row in new.remarks else ""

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
            f"{self.outage:,} evaluations of {self._problem.name} in a row failed, although "
            f"earlier ones worked{cause}The job has stopped to save the rest of its budget. "
            "Remove the cause and resume it; if those designs simply cannot be evaluated, just "
            "resume it"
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
