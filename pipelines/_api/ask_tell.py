"""A run that the user drives, one batch at a time."""

import threading
import weakref
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, Self, Unpack

import numpy as np
import xarray as xr

from paretoloom._api.hand_over import HandOver
from paretoloom._api.jobs import (
    PathLike,
    announce_choice,
    as_folder,
    checked_job,
    finish,
    needs_output,
)
from paretoloom._api.slots import SlotKeywords
from paretoloom._config.algorithm import Algorithm
from paretoloom._config.python_values import Overrides
from paretoloom._engine.budget import Halt
from paretoloom._engine.cautions import warn_about
from paretoloom._engine.dispatch import Arrival
from paretoloom._engine.run import check_job
from paretoloom._problems.calling import Caller
from paretoloom._problems.designs import coded_rows, row_order
from paretoloom._problems.evaluations import Evaluations
from paretoloom._problems.function import Problem
from paretoloom._store.finished import holds_job
from paretoloom._store.folders import is_interrupted
from paretoloom.components.arrays import AnyArray
from paretoloom.components.errors import EvaluationError, InputError, ParameterError


class AskTell:
    """A run that you drive: ask for designs, evaluate them wherever you like, and tell the values.

    With the same settings, the result is the same as that of `optimize`.

    Parameters
    ----------
    problem : Problem
        The variables, objectives and constraints. Its function is not used, and may be None.
    algorithm : str or Algorithm, default "nsga2"
        The name of a preset, or an `Algorithm`.
    population, evaluations, seed, brood, unique, detect_penalties, history, count_merged : optional
        As for `optimize`.
    start, known, stop, evaluated_mib, checkpoint, overrides, config_dir : optional
        As for `optimize`.
    output : path, optional
        The folder for the checkpoint and the result. Each `tell` is stored there at once, so a new
        `AskTell` with the same arguments continues where an earlier one stopped.
    resume : bool, default False
        Continue the finished job in `output` up to a larger `evaluations`.
    workers : int, optional
        With `asynchronous`, the number of designs that are offered at the same time.
    asynchronous : bool, optional
        Offer a new design as soon as the values of one are told, instead of waiting for all.
    **slots
        The part for a slot, as for `optimize`.

    Examples
    --------
    >>> problem = loom.Problem(None, loom.Real(0, 1, 2), ["min", "min"])
    >>> with loom.AskTell(problem, population=10, evaluations=30) as search:
    ...     while not search.done:
    ...         x = search.ask()
    ...         search.tell(np.column_stack([x[:, 0], 1 - x[:, 0] + x[:, 1]]))
    ...     result = search.result()
    >>> result["evaluations"].item()
    30
    """

    def __init__(
        self,
        problem: Problem,
        algorithm: str | Algorithm = "nsga2",
        *,
        population: int | None = None,
        evaluations: int | None = None,
        seed: int | None = None,
        brood: int | None = None,
        unique: bool | None = None,
        detect_penalties: bool | None = None,
        history: int | None = None,
        count_merged: bool | None = None,
        start: Any = None,
        known: Any = None,
        stop: Mapping[str, float | None] | None = None,
        evaluated_mib: int | None = None,
        checkpoint: bool | None = None,
        overrides: Overrides = (),
        config_dir: PathLike | None = None,
        output: Any = None,
        resume: bool = False,
        workers: int | None = None,
        asynchronous: bool | None = None,
        **slots: Unpack[SlotKeywords],
    ) -> None:
        if not isinstance(problem, Problem):
            raise ParameterError("problem", f"must be a paretoloom.Problem; got {problem!r:.200}")
        values = {
            "population": population,
            "evaluations": evaluations,
            "seed": seed,
            "brood": brood,
            "unique": unique,
            "detect_penalties": detect_penalties,
            "history": history,
            "count_merged": count_merged,
            "stop": stop,
            "workers": workers,
            "asynchronous": asynchronous,
            "evaluated_mib": evaluated_mib,
            "checkpoint": checkpoint,
        }
        job, origin = checked_job(
            problem, algorithm, overrides, values, start, config_dir, known, slots
        )
        if len(job.seeds) > 1 or (job.workers > 1 and not job.asynchronous):
            raise InputError(
                "AskTell makes one run, and you evaluate its designs; drop runs, and set workers "
                "only with asynchronous=True"
            )
        check_job(job)
        self._problem = problem
        resume = needs_output("resume", resume, output)
        has_stored = holds_job if resume else is_interrupted
        self._has_values = output is not None and has_stored(as_folder(output))
        self._has_values |= job.known is not None and bool(job.known.evaluated.succeeded.any())
        output = None if output is None else as_folder(output)
        announce_choice(job, output)
        self._reader = replace(problem._reader, source="tell")
        self._hand_over = hand_over = HandOver(job.workers)
        self._job = job = replace(job, source=hand_over)
        # The thread must not refer to self, or self would never be collected.
        thread = threading.Thread(
            target=hand_over.work,
            args=[lambda: finish(job, origin, output, hand_over.heed_close, resume=resume)],
            name="paretoloom-ask-tell",
            daemon=True,
        )
        thread.start()
        self._close = weakref.finalize(self, hand_over.close, thread)
        hand_over.question()

    @property
    def done(self) -> bool:
        """Whether the run has ended."""
        return self._hand_over.question() is None

    def ask(self) -> Any:
        """Return the designs that are waiting for their values.

        Until you tell their values, asking again gives the same designs.

        Returns
        -------
        numpy.ndarray or dict
            The designs as a batch function gets them: an array with one row per design, or one
            array per name if the variables have names.
        """
        return self._problem.variables._natural(np.array(list(self._pending().values())))

    def tell(self, f: Any, g: Any = None, *, x: Any = None) -> None:
        """Give the values of designs. If they are refused, nothing is stored, so tell them again.

        Parameters
        ----------
        f : array-like, mapping or None
            The objective values, in any form that a batch function may return. For a single design,
            one row is enough. None says that the designs have failed, if the problem has
            ``on_error="fail"``.
        g : array-like, optional
            The constraint values, unless `f` holds them too.
        x : array-like, mapping or pandas.DataFrame, optional
            The designs that the values belong to, in any number and order. The default is all that
            `ask` gives. A design that was not asked for joins the search as a known design, and
            costs no budget.
        """
        asked = self._pending()
        designs = np.array(list(asked.values())) if x is None else self._designs(x)
        if not len(designs):
            return
        if f is None and g is None:
            told = self._failed(designs, are_named=x is not None)
        else:
            told = self._read(f if g is None else (f, g), designs)
        found = dict(enumerate(asked)) if x is None else _matched(designs, asked)
        arrivals = []
        if len(found) < len(told):
            unasked = told[np.setdiff1d(np.arange(len(told)), list(found))]
            unasked.mark_known()
            arrivals.append(Arrival(None, unasked))
        if found:
            rows = sorted(found, key=found.__getitem__)
            answered, numbers = told[np.array(rows)], [found[row] for row in rows]
            answered.x = np.array([asked[number] for number in numbers])
            arrivals.append(Arrival(numbers, answered))
        self._has_values = True
        self._hand_over.answer(*arrivals)

    def result(self) -> xr.Dataset:
        """Return the result. If the run is not `done`, this ends it with the values told so far.

        Returns
        -------
        xarray.Dataset
            A result like that of `optimize`.
        """
        if not self.done:
            if not self._has_values:
                raise InputError("there is no result before the first tell")
            self._hand_over.answer(Halt())
            self._hand_over.question()
        outcomes, dataset = self._hand_over.outcome
        warn_about(self._job, outcomes)
        return dataset

    def close(self) -> None:
        """End an unfinished run and keep its checkpoint, as leaving a ``with`` block does."""
        self._close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _pending(self) -> dict[int, AnyArray]:
        asked = self._hand_over.question()
        if asked is None:
            raise InputError("the run has ended; check `done`, and take the `result()`")
        return asked

    def _designs(self, x: Any) -> AnyArray:
        space = self._problem.space
        try:
            rows = coded_rows(x, self._problem)
        except InputError as error:
            raise InputError(f"x: {error}") from None
        if all(map(np.isscalar, np.array(rows, object, ndmin=1))):
            rows = np.reshape(rows, (-1, 1) if space.n == 1 or not np.size(rows) else (1, -1))
        if not len(rows):
            return np.empty(0)
        return space.decode(space.encode(rows, "x", titles=self._problem.variable_names))

    def _failed(self, x: AnyArray, are_named: bool) -> Evaluations:
        if self._problem.on_error != "fail":
            raise EvaluationError(
                "tell must give f as real numbers; got None. For a failed design, tell NaN as its "
                "values, or set the problem's on_error to fail"
            )
        if len(x) > 1 and not are_named:
            raise EvaluationError("tell got None; say with x= which designs have failed")
        return Caller(self._problem).failed(x, EvaluationError("told as failed"), np.nan)

    def _read(self, answer: Any, x: AnyArray) -> Evaluations:
        if len(x) == 1:
            with suppress(EvaluationError):
                return self._reader.read(answer, x, np.nan, bare=True)
        return self._reader.read(answer, x, np.nan, partial(row_order, self._problem, x))


def _matched(x: AnyArray, asked: dict[int, AnyArray]) -> dict[int, int]:
    """For each row of `x` that was asked for, its number. A file may have lost the last digits."""
    numbers, rows = list(asked), np.array(list(asked.values()), np.float64)
    found = {}
    for row, design in enumerate(x):
        gaps = np.abs(rows - design)
        if len(near := np.flatnonzero((gaps <= 1e-12 * np.abs(rows)).all(axis=1))):
            nearest = near[gaps[near].sum(axis=1).argmin()]
            found[row], rows[nearest] = numbers[nearest], np.nan
    return found
