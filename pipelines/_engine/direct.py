"""Evaluations outside a loop, for methods such as NBI."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretoloom._engine.budget import Budget
from paretoloom._engine.job import Job
from paretoloom.components.arrays import Floats
from paretoloom.components.core.samples import Samples


class DirectEvaluator:
    """`report` gets the rows that were paid for, once they are counted."""

    def __init__(self, job: Job, budget: Budget, report: Callable[[Samples], None]) -> None:
        self._job, self._budget, self._report = job, budget, report
        self._known: dict[bytes, Floats] = {}

    def __call__(self, x: ArrayLike) -> Samples:
        """The caller keeps within the budget."""
        self._budget.heed_stop()
        space = self._job.problem.space
        rows = space.decode(space.encode(x))
        if len(rows) > self._budget.total - self._budget.spent:
            raise RuntimeError("a stage evaluated past the budget; it must heed budget.remaining")
        return self._evaluate_once(rows) if self._job.unique else self._evaluate(rows)

    def _evaluate(self, rows: NDArray[Any]) -> Samples:
        f, violation = self._job.problem.evaluate(rows)
        failed = ~(np.isfinite(f).all(axis=1) & np.isfinite(violation))
        f[failed], violation[failed] = np.nan, np.inf
        self._budget.charge(len(rows), int(failed.sum()))
        self._report(samples := Samples(rows, f, violation))
        return samples

    def _evaluate_once(self, rows: NDArray[Any]) -> Samples:
        """A method outside the loop cannot breed again, so a repeat gets its old values free."""
        keys = [row.tobytes() for row in rows]
        if new := {key: i for i, key in enumerate(keys) if key not in self._known}:
            fresh = self._evaluate(rows[list(new.values())])
            self._known.update(zip(new, np.column_stack([fresh.f, fresh.violation]), strict=True))
        values = np.array([self._known[key] for key in keys])
        return Samples(rows, values[:, :-1], values[:, -1])
