"""A run that the user drives, a batch at a time."""

import threading
import weakref
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, Self

import xarray as xr
from numpy.typing import NDArray

from paretoloom._api.jobs import as_folder, checked_job, finish
from paretoloom._config.algorithm import Algorithm
from paretoloom._engine.budget import Halt
from paretoloom._engine.cautions import warn_about
from paretoloom._engine.outcome import Outcome
from paretoloom._engine.run import check_job
from paretoloom._problems.answers import Values
from paretoloom._problems.designs import row_order
from paretoloom._problems.function import Answers, Problem
from paretoloom._store.folders import is_interrupted
from paretoloom.components.errors import InputError, ParameterError


class AskTell:
    """Ask for solutions, evaluate them wherever you like, and tell their values.

    The settings mean what they do in `optimize`, and the result is the same. The problem's own
    function is not used, and may be None.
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
        start: Any = None,
        overrides: Any = (),
        output: Any = None,
    ) -> None:
        if not isinstance(problem, Problem):
            raise ParameterError("problem", f"must be a paretoloom.Problem; got {problem!r:.200}")
        values = {"population": population, "evaluations": evaluations, "seed": seed}
        values |= {"brood": brood, "unique": unique}
        job, origin = checked_job(problem, algorithm, overrides, values, start)
        if len(job.seeds) > 1 or job.workers > 1:
            raise InputError(
                "AskTell makes one run and leaves evaluating to you; drop runs, workers"
            )
        check_job(job)
        self._problem = problem
        self._has_values = output is not None and is_interrupted(as_folder(output))
        output = None if output is None else as_folder(output)
        self._reader = replace(problem._reader, source="tell")
        self._exchange = exchange = _Exchange()
        self._job = job = replace(job, source=exchange.values)
        # The thread must not refer to self, or self would never be collected.
        thread = threading.Thread(
            target=exchange.work,
            args=[lambda: finish(job, origin, output, lambda _: exchange.heed_close())],
            name="paretoloom-ask-tell",
            daemon=True,
        )
        thread.start()
        self._close = weakref.finalize(self, exchange.close, thread)
        exchange.question()

    @property
    def done(self) -> bool:
        """Whether the run has ended."""
        return self._exchange.question() is None

    def ask(self) -> Any:
        """The next solutions, as a batch function gets them. They stay the same until `tell`."""
        return self._problem.variables._natural(self._pending())

    def tell(self, f: Any, g: Any = None) -> None:
        """The values of the solutions asked for, in their order. If refused, tell them again.

        `f` and `g` take every form that a batch function may return, and names are matched.
        """
        asked = self._pending()
        find_rows = partial(row_order, self._problem, asked)
        self._exchange.answer(self._reader.read(f if g is None else (f, g), len(asked), find_rows))
        self._has_values = True

    def result(self) -> xr.Dataset:
        """The result. Before the run is `done`, this ends it with what has been told so far."""
        if not self.done:
            if not self._has_values:
                raise InputError("there is no result before the first tell")
            self._exchange.answer(Halt())
            self._exchange.question()
        outcomes, dataset = self._exchange.outcome
        warn_about(self._job, outcomes)
        return dataset

    def close(self) -> None:
        """Drop an unfinished run; its checkpoint stays. Leaving a `with` block does the same."""
        self._close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _pending(self) -> NDArray[Any]:
        x = self._exchange.question()
        if x is None:
            raise InputError("the run has ended; check `done`, and take the `result()`")
        return x


class _Closed(BaseException):
    """Unwinds the worker."""


class _Exchange:
    """Where the worker, which runs the job and waits inside its problem, meets the user."""

    def __init__(self) -> None:
        self.outcome: tuple[list[Outcome], xr.Dataset]
        self._changed = threading.Condition()
        self._question: NDArray[Any] | None = None
        self._answer: Values | Halt | None = None
        self._error: BaseException | None = None
        self._ended = self._closed = False

    def work(self, run: Callable[[], tuple[list[Outcome], xr.Dataset]]) -> None:
        try:
            self.outcome = run()
        except _Closed:
            self._error = _closed()
        except BaseException as error:
            self._error = error
        with self._changed:
            self._ended = True
            self._changed.notify_all()

    def values(self, x: NDArray[Any]) -> Answers:
        with self._changed:
            self._question = x
            self._changed.notify_all()
            self._changed.wait_for(lambda: self._answer is not None or self._closed)
            answer, self._answer, self._question = self._answer, None, None
        if answer is None:
            raise _Closed
        if isinstance(answer, Halt):
            raise answer
        yield slice(None), answer

    def heed_close(self) -> None:
        if self._closed:
            raise _Closed

    def question(self) -> NDArray[Any] | None:
        """Wait for the next solutions; None if the run has ended well."""
        with self._changed:
            self._changed.wait_for(lambda: self._question is not None or self._ended)
            if self._error is not None:
                raise self._error
            return self._question

    def answer(self, answer: Values | Halt) -> None:
        with self._changed:
            self._question, self._answer = None, answer
            self._changed.notify_all()

    def close(self, worker: threading.Thread) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()
        # The garbage collector may call this on the worker itself.
        if worker is not threading.current_thread():
            worker.join()


def _closed() -> InputError:
    return InputError("this run was closed before its end; make a new one")
