"""The runs of a job, on threads."""

import threading
from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path

from paretoloom._engine.dispatch import WorkerDispatcher
from paretoloom._engine.equipment import log_size
from paretoloom._engine.failed_calls import FailedCalls
from paretoloom._engine.job import Job
from paretoloom._engine.keeping import Replay, RunKeeper
from paretoloom._engine.log import LogTables, shared_tables
from paretoloom._engine.outcome import Outcome
from paretoloom._engine.run import Run
from paretoloom._engine.shared_answers import SharedAnswers
from paretoloom._engine.watchers import AllFailed
from paretoloom._engine.workers import Workers, open_workers
from paretoloom._files.exits import no_exit_in_run
from paretoloom._problems.calling import required_function
from paretoloom._problems.function import Problem

Listener = Callable[[], None]


class _Cancelled(BaseException):
    """Unwinds a worker's run after another has failed or the user has interrupted."""


def execute(
    job: Job,
    listener: Listener | None = None,
    checkpoint: RunKeeper | None = None,
    folder: Path | None = None,
) -> list[Outcome]:
    """The outcome of each seed. `listener` is called often on this thread, and may raise.

    External programs and clusters work below `folder`.
    """
    with no_exit_in_run(), _workers_for(job, folder) as workers:
        return _Execution(job, workers, listener, checkpoint).outcomes()


def _workers_for(job: Job, folder: Path | None) -> AbstractContextManager[Workers | None]:
    """None where the function is called on the run's own thread."""
    problem = job.problem
    if not isinstance(problem, Problem) or job.source is not None:
        return nullcontext()
    parallel = job.workers > 1 or job.executor is not None or job.pool == "slurm"
    survives_crashes = job.pool == "processes" and problem.on_error == "fail"
    if not (parallel or survives_crashes or problem.timeout or problem.expensive):
        return nullcontext()
    return open_workers(
        required_function(problem),
        count=job.workers,
        pool=job.pool,
        executor=job.executor,
        timeout=problem.timeout,
        folder=folder,
        settings=job.config,
    )


class _Execution:
    def __init__(
        self,
        job: Job,
        workers: Workers | None,
        listener: Listener | None,
        checkpoint: RunKeeper | None,
    ) -> None:
        self._job, self._workers = job, workers
        self._listener = listener or (lambda: None)
        self._checkpoint = checkpoint
        self._finished: dict[int, Outcome] = {} if checkpoint is None else dict(checkpoint.finished)
        earlier = {} if job.earlier is None else job.earlier.outcomes
        if job.earlier is not None and job.earlier.budgets[-1] == job.evaluations:
            self._finished |= earlier
        self._seeds = iter([seed for seed in job.seeds if seed not in self._finished])
        self._cancelled = threading.Event()
        self._calls: list[FailedCalls] = []  # of each run that has begun
        shares = job.unique and getattr(job.problem, "expensive", False)
        self._shared = SharedAnswers() if shares else None
        for outcome in {**earlier, **self._finished}.values():
            self._share(outcome)
        self._journals: dict[int, Replay] = {}
        self._share_unfinished()
        self._tables: dict[int, LogTables] = {}
        if isinstance(job.problem, Problem) and not self._finished:
            self._tables = shared_tables(job.problem, job.seeds, *log_size(job))

    def outcomes(self) -> list[Outcome]:
        if (monitor := self._job.monitor) is not None:
            for seed in self._finished.keys() & self._job.seeds:
                monitor.end(self._finished[seed])
        if self._job.threads == 1:
            self._work(self._listener)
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
                    self._listener()
            finally:
                self._cancelled.set()

    def _work(self, listener: Listener) -> None:
        for seed in self._seeds:
            listener()
            run = self._run(seed, listener)
            if (monitor := self._job.monitor) is not None:
                monitor.begin(seed, run.monitored())
            try:
                outcome = run.execute()
            except AllFailed:
                has_worked = run.ledger is not None and run.ledger.failures.any_success
                if self._checkpoint is not None and not has_worked:
                    self._checkpoint.forget(seed)  # or the corrected function would never be asked
                raise
            except _Cancelled:
                if run.ledger is not None and any(calls.outage for calls in self._calls):
                    run.ledger.mark_outage()  # it has met the same one
                raise
            if self._checkpoint is not None:
                self._checkpoint.store(outcome)
            self._finished[seed] = outcome
            self._share(outcome)  # since replayed values have not passed a dispatcher
            if monitor is not None:
                monitor.end(outcome)

    def _run(self, seed: int, listener: Listener) -> Run:
        job, problem = self._job, self._job.problem
        if not isinstance(problem, Problem):
            return Run(job, seed, listener)
        journal = self._journals.pop(seed, None)
        if journal is None and self._checkpoint is not None:
            journal = self._checkpoint.journal(seed, problem)
        dispatcher = job.source
        if self._workers is not None:
            dispatcher = WorkerDispatcher(problem, self._workers, self._shared)
        tables = self._tables.get(seed)
        run = Run(job, seed, listener, journal, dispatcher, tables, self._has_unsaved_values)
        if run.ledger is not None:
            self._calls.append(run.ledger.failures)
        return run

    def _has_unsaved_values(self) -> bool:
        """Whether there are values that only a result can keep."""
        has_values = bool(self._finished) or any(calls.any_success for calls in self._calls)
        return has_values and self._checkpoint is None

    def _share(self, outcome: Outcome) -> None:
        if self._shared is not None and outcome.log is not None:
            self._shared.add(outcome.log.evaluations)

    def _share_unfinished(self) -> None:
        """A run may ask for a design before the run that has paid for it has replayed it."""
        problem, checkpoint = self._job.problem, self._checkpoint
        if self._shared is None or checkpoint is None or not isinstance(problem, Problem):
            return
        for seed in set(self._job.seeds) - self._finished.keys():
            self._journals[seed] = checkpoint.journal(seed, problem)
            # Failures alone may come from a program that has been corrected since.
            if (stored := self._journals[seed].stored()) and stored.succeeded.any():
                self._shared.add(stored)

    def _heed_cancel(self) -> None:
        if self._cancelled.is_set():
            raise _Cancelled
