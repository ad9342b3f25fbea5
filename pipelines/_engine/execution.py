"""The runs of a job, on threads."""

import threading
from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from typing import Any, Protocol

from numpy.typing import NDArray

from paretoloom._engine.job import Job
from paretoloom._engine.outcome import Outcome
from paretoloom._engine.run import Run
from paretoloom._engine.watchers import AllFailed
from paretoloom._engine.workers import worker_pool
from paretoloom._files.exits import no_exit_in_run
from paretoloom._problems.function import Answers, Problem, Rerouted, ValueSource, call_function

Progress = Callable[[int], None]


class Replay(Protocol):
    """A source of values that remembers them."""

    seconds_saved: float  # what the replayed values cost at the time

    def __call__(self, x: NDArray[Any]) -> Answers: ...


class RunKeeper(Protocol):
    """Keeps finished runs, and the values of unfinished ones, beyond this process."""

    finished: dict[int, Outcome]

    def journal(self, seed: int, source: ValueSource) -> Replay: ...
    def store(self, outcome: Outcome) -> None: ...
    def forget(self, seed: int) -> None: ...


class _Cancelled(BaseException):
    """Unwinds a worker's run after another has failed or the user has interrupted."""


def execute(
    job: Job, progress: Progress | None = None, checkpoint: RunKeeper | None = None
) -> list[Outcome]:
    """The outcome of each seed. `progress` gets the evaluations done, on the calling thread."""
    pool = worker_pool(job.pool, job.workers) if job.workers > 1 else nullcontext(job.executor)
    with no_exit_in_run(), pool as executor:
        return _Execution(replace(job, executor=executor), progress, checkpoint).outcomes()


class _Execution:
    def __init__(self, job: Job, progress: Progress | None, checkpoint: RunKeeper | None) -> None:
        self._job = job
        self._progress = progress
        self._checkpoint = checkpoint
        self._active: dict[int, Run] = {}
        self._finished: dict[int, Outcome] = {} if checkpoint is None else dict(checkpoint.finished)
        self._seeds = iter([seed for seed in job.seeds if seed not in self._finished])
        self._cancelled = threading.Event()

    def outcomes(self) -> list[Outcome]:
        if self._job.threads == 1:
            self._work(self._report)
        else:
            self._work_on_threads()
        return [self._finished[seed] for seed in self._job.seeds]

    def _work_on_threads(self) -> None:
        with ThreadPoolExecutor(self._job.threads, "paretoloom") as pool:
            try:
                busy = {
                    pool.submit(self._work, self._heed_cancel) for _ in range(self._job.threads)
                }
                while busy:
                    done, busy = wait(busy, 0.1, FIRST_EXCEPTION)
                    for worker in done:
                        worker.result()
                    self._report()
            finally:
                self._cancelled.set()

    def _work(self, listener: Callable[[], None]) -> None:
        for seed in self._seeds:
            listener()
            run = self._active[seed] = self._run(seed, listener)
            try:
                outcome = run.execute()
            except AllFailed:
                if self._checkpoint is not None:
                    self._checkpoint.forget(seed)  # or the mended function would never be asked
                raise
            if self._checkpoint is not None:
                self._checkpoint.store(outcome)
            del self._active[seed]
            self._finished[seed] = outcome

    def _run(self, seed: int, listener: Callable[[], None]) -> Run:
        job, problem = self._job, self._job.problem
        if not isinstance(problem, Problem):
            return Run(job, seed, listener)
        source = job.source or partial(call_function, problem, job.executor)
        if self._checkpoint is None:
            return Run(replace(job, problem=Rerouted(problem, source, listener)), seed, listener)
        journal = self._checkpoint.journal(seed, source)
        job = replace(job, problem=Rerouted(problem, journal, listener))
        return Run(job, seed, listener, lambda: journal.seconds_saved)

    def _heed_cancel(self) -> None:
        if self._cancelled.is_set():
            raise _Cancelled

    def _report(self) -> None:
        if self._progress is not None:
            running = sum(run.budget.spent for run in list(self._active.values()))
            self._progress(len(self._finished) * self._job.evaluations + running)
