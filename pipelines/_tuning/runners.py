"""One run of a design: on the calling thread, or for Python code in another process."""

import pickle
import sys
import threading
import warnings
from collections.abc import Iterable, Sequence
from functools import cached_property
from time import thread_time
from typing import Any, NamedTuple

import numpy as np

from paretoloom._engine.execution import execute
from paretoloom._engine.job import Job, build_job
from paretoloom._engine.watchers import AllFailed
from paretoloom._engine.workers.processes import ProcessCaller, tried_caller
from paretoloom._files.modules import imported
from paretoloom._problems.function import Problem
from paretoloom._tuning.designs import Design
from paretoloom._tuning.instances import BenchProblem
from paretoloom._tuning.scores import Front
from paretoloom.components.errors import InputError, RunWarning

# Python code has run for this many seconds before it is worth starting other processes.
PROCESSES_AFTER = 2.0
_PATIENCE = 0.002  # seconds between two looks at whether that is so


class Order(NamedTuple):
    design: Design
    instance: int
    seed: int
    limit: float  # in seconds of processor time


class RunEnd(NamedTuple):
    front: Front | None  # None for a run that was stopped at its limit
    seconds: float


class Cancelled(BaseException):
    """Unwinds a run after another has failed or the user has interrupted."""


class _TooSlow(BaseException):
    """Unwinds a run at its limit."""


class Runners:
    """Any number of threads may call `run`. Python code runs on one of them at a time."""

    def __init__(self, instances: Sequence[BenchProblem], classes: Iterable[str]) -> None:
        self.cancelled = threading.Event()
        self._instances, self._classes = instances, list(classes)
        self._here, self._starting = threading.Lock(), threading.Lock()
        self._python_seconds = 0.0
        self._callers: list[ProcessCaller] = []
        self._idle: list[ProcessCaller] = []
        self._can_send = True

    def run(self, order: Order) -> RunEnd:
        job = self._instances[order.instance].job_for(order.design, order.seed)
        parts = job.composition.walk()
        concurrent = job.problem.concurrent and all(part.concurrent for part in parts)
        if concurrent or getattr(job.problem, "expensive", False):
            return _run(job, order.limit, self.cancelled)
        while not self._here.acquire(timeout=_PATIENCE):
            if self._python_seconds >= PROCESSES_AFTER and (caller := self._idle_caller()):
                return self._sent(caller, order)
        try:
            ending = _run(job, order.limit, self.cancelled)
            self._python_seconds += ending.seconds
            return ending
        finally:
            self._here.release()

    def close(self) -> None:
        for caller in self._callers:
            caller.close()

    def _idle_caller(self) -> ProcessCaller | None:
        with self._starting:
            if self._idle:
                return self._idle.pop()
            if not self._can_send or self.cancelled.is_set():
                return None
            if self._callers:
                self._callers.append(ProcessCaller(self._callers[0].parcel, None))
                return self._callers[-1]
            try:
                self._callers.append(tried_caller(_Remote(self._instances, self._classes), None))
            except InputError as error:
                self._can_send = False
                message = (
                    "your code cannot be sent to other processes, so it runs on one core "
                    f"({error.__cause__})"
                )
                warnings.warn(message, RunWarning, stacklevel=1)
                return None
            return self._callers[0]

    def _sent(self, caller: ProcessCaller, order: Order) -> RunEnd:
        reply = caller.call(pickle.dumps(order), self.cancelled)
        if reply.error is None:
            reply = caller.parcel.reply_in(reply.answer)
        self._idle.append(caller)
        if reply.error is not None:
            raise Cancelled if self.cancelled.is_set() else reply.error
        ending: RunEnd = reply.answer
        return ending


def _run(job: Job, limit: float, cancelled: threading.Event) -> RunEnd:
    began = thread_time()

    def listener() -> None:
        if cancelled.is_set():
            raise Cancelled
        if thread_time() - began > limit:
            raise _TooSlow

    front: Front | None
    try:
        front = Front.of(execute(job, listener)[0], job.problem.signs)
    except _TooSlow:
        front = None
    except AllFailed:
        if limit == np.inf:
            raise
        front = Front(np.empty((0, job.problem.n_objectives)), np.inf)
    return RunEnd(front, thread_time() - began)


class _Remote:
    """What another process needs to make the runs. Compiled problems are built there."""

    def __init__(self, instances: Sequence[BenchProblem], classes: Sequence[str]) -> None:
        self._jobs: list[tuple[Any, ...]] = []
        for job in (instance.job for instance in instances):
            is_sent = isinstance(job.problem, Problem) or job.problem.origin is None
            problem = job.problem if is_sent else None
            self._jobs.append((job.config, job.overrides, problem, job.start, job.known))
        self._classes = {name: imported(name) for name in classes}

    @cached_property
    def _instances(self) -> list[BenchProblem]:
        for name, kind in self._classes.items():  # those of a notebook cannot be imported
            module, _, attribute = name.rpartition(".")
            setattr(sys.modules.setdefault(module, type(sys)(module)), attribute, kind)
        return [BenchProblem("", build_job(*arguments)) for arguments in self._jobs]

    def __call__(self, order: Order) -> RunEnd:
        job = self._instances[order.instance].job_for(order.design, order.seed)
        return _run(job, order.limit, threading.Event())
