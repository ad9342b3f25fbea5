"""The user's own executor as workers."""

import os
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from functools import partial
from typing import Any

from paretoloom._engine.workers.isolation import Isolated
from paretoloom._engine.workers.remote import Ticket, call_elsewhere
from paretoloom._engine.workers.reply import Reply, WorkersLost, reply_of, resolve
from paretoloom._problems.programs.supervisor import Aborted, Died


def width_of(executor: Executor, count: int) -> int:
    """No public attribute tells an executor's size, but most have the standard library's."""
    for name in ("_max_workers", "max_workers", "num_workers"):
        if isinstance(size := getattr(executor, name, None), int) and size > 0:
            return size
    return count if count > 1 else os.cpu_count() or 1


class ExecutorWorkers:
    """The executor gets every call at once, since `width` may be a guess. It is not shut down."""

    def __init__(
        self, executor: Executor, count: int, work: Callable[[Any], Any] | Isolated
    ) -> None:
        self.width = width_of(executor, count)
        self._executor, self._work = executor, work
        self._lock = threading.Lock()
        self._open: dict[Future[Reply], tuple[Future[Reply], Ticket | None]] = {}
        if isinstance(work, Isolated):
            work.close()

    def submit(self, argument: Any) -> Future[Reply]:
        future: Future[Reply] = Future()
        future.set_running_or_notify_cancel()
        work, ticket = self._work, None
        try:
            if isinstance(work, Isolated):
                ticket = Ticket()
                task = self._executor.submit(call_elsewhere, work, work.pack(argument), ticket)
            else:
                task = self._executor.submit(reply_of, work, argument)
        except Exception as error:
            if ticket is not None:
                ticket.withdraw()
            resolve(future, _failure(error))
            return future
        with self._lock:
            self._open[future] = task, ticket
        task.add_done_callback(partial(self._finish, future))
        return future

    def withdraw(self, future: Future[Reply]) -> bool:
        task, _ = self._open.get(future, (None, None))
        return task is not None and task.cancel()

    def abort(self, future: Future[Reply]) -> None:
        if (task := self._forget(future)) is not None:
            task.cancel()
            resolve(future, Reply.failure(Aborted()))

    def close(self) -> None:
        with self._lock:
            futures = list(self._open)
        for future in reversed(futures):  # the queued ones first, or they would start
            self.abort(future)

    def _finish(self, future: Future[Reply], task: Future[Reply]) -> None:
        if self._forget(future) is not None:
            try:
                reply = task.result()
                reply = self._work.unpack(reply) if isinstance(self._work, Isolated) else reply
            except BaseException as error:
                reply = _failure(error)
            resolve(future, reply)

    def _forget(self, future: Future[Reply]) -> Future[Reply] | None:
        with self._lock:
            task, ticket = self._open.pop(future, (None, None))
        if ticket is not None:
            ticket.withdraw()
        return task


def _failure(error: BaseException) -> Reply:
    if isinstance(error, BrokenExecutor):
        error = WorkersLost(
            f"a worker of the executor died, which broke the executor ({error}); use workers and "
            "pool=processes instead, which replace a dead worker"
        )
    elif isinstance(error, CancelledError):
        error = Died("the executor cancelled the call")
    return Reply.failure(error)
