"""Evaluations outside a loop, for methods such as NBI."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretoloom._engine.budget import Budget
from paretoloom._engine.job import Job
from paretoloom._problems.known.designs import row_keys
from paretoloom.components.arrays import Floats
from paretoloom.components.core.samples import Samples


class DirectEvaluator:
    """`report` gets the rows that were paid for, once they are counted."""

    def __init__(self, job: Job, budget: Budget, report: Callable[[Samples], None]) -> None:
        self._job, self._budget, self._report = job, budget, report
        self._known: dict[bytes, Floats] = {}

    def know(self, samples: Samples) -> None:
        """These designs get their values free."""
        values = np.column_stack([samples.f, samples.violation])
        self._known.update(zip(row_keys(samples.x), values, strict=True))

    def __call__(self, x: ArrayLike) -> Samples:
        """The caller keeps within the budget."""
        self._budget.heed_stop()
        space = self._job.problem.space
        rows = space.decode(space.encode(x))
        if len(rows) > self._budget.total - self._budget.spent:
            raise RuntimeError("a stage evaluated past the budget; it must heed budget.remaining")
        may_be_free = len(rows) and (self._job.unique or self._known)
        return self._evaluate_unknown(rows) if may_be_free else self._evaluate(rows)

    def _evaluate(self, rows: NDArray[Any]) -> Samples:
        f, violation = self._job.problem.evaluate(rows)
        failed = ~(np.isfinite(f).all(axis=1) & np.isfinite(violation))
        f[failed], violation[failed] = np.nan, np.inf
        self._budget.charge(len(rows), int(failed.sum()))
        self._report(samples := Samples(rows, f, violation))
        return samples

    def _evaluate_unknown(self, rows: NDArray[Any]) -> Samples:
        """A method outside the loop cannot breed again, so a repeat gets its old values free."""
        keys = row_keys(rows)
        new = [row for row, key in enumerate(keys) if key not in self._known]
        values = np.empty((len(rows), self._job.problem.n_objectives + 1))
        if new and self._job.unique:
            self.know(self._evaluate(rows[list({keys[row]: row for row in new}.values())]))
        elif new:
            fresh = self._evaluate(rows[new])
            values[new] = np.column_stack([fresh.f, fresh.violation])
        for row, key in enumerate(keys):
            values[row] = self._known.get(key, values[row])
        return Samples(rows, values[:, :-1], values[:, -1])
