"""A queue of calls, and a thread for each call that is under way."""

import threading
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import closing
from dataclasses import dataclass, field
from typing import Any, Protocol

from paretoloom._engine.workers.reply import Reply, reply_of, resolve
from paretoloom._problems.programs.supervisor import Aborted

_CLOSING_SECONDS = 15


class CallMaker(Protocol):
    """Makes the calls of one thread, one after another."""

    def call(self, argument: Any, aborted: threading.Event) -> Reply: ...
    def close(self) -> None: ...


@dataclass
class ThreadCaller:
    function: Callable[[Any], Any]

    def call(self, argument: Any, aborted: threading.Event) -> Reply:
        return reply_of(self.function, argument)

    def close(self) -> None:
        pass


@dataclass
class _Call:
    argument: Any
    future: Future[Reply] = field(default_factory=Future)
    aborted: threading.Event = field(default_factory=threading.Event)
    thread: threading.Thread | None = None


class Slots:
    """Workers of our own. Only `killable` callers heed `aborted`; the others are left behind.

    The threads are daemons, unlike those of an executor, so a hung call lets Python exit.
    """

    def __init__(self, width: int, new_caller: Callable[[], CallMaker], *, killable: bool) -> None:
        self.width = width
        self._new_caller, self._killable = new_caller, killable
        self._changed = threading.Condition()
        self._queue: deque[_Call] = deque()
        self._open: dict[Future[Reply], _Call] = {}
        self._threads: set[threading.Thread] = set()
        self._closed = False

    def submit(self, argument: Any) -> Future[Reply]:
        call = _Call(argument)
        with self._changed:
            if self._closed:
                resolve(call.future, Reply.failure(Aborted()))
            else:
                self._open[call.future] = call
                self._queue.append(call)
                self._staff()
        return call.future

    def withdraw(self, future: Future[Reply]) -> bool:
        with self._changed:
            if waiting := future in self._open and self._open[future].thread is None:
                self.abort(future)
        return waiting

    def abort(self, future: Future[Reply]) -> None:
        with self._changed:
            if (call := self._open.get(future)) is None:
                return
            call.aborted.set()
            if call.thread is not None:
                if self._killable:
                    return
                self._threads.discard(call.thread)
            del self._open[future]
            self._staff()
        resolve(future, Reply.failure(Aborted()))

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()
            futures = list(self._open)
        for future in futures:
            self.abort(future)
        deadline = time.monotonic() + _CLOSING_SECONDS
        for thread in list(self._threads):
            thread.join(max(0, deadline - time.monotonic()))

    def _staff(self) -> None:
        self._changed.notify()
        if not self._closed and len(self._threads) < min(self.width, len(self._open)):
            thread = threading.Thread(target=self._work, name="paretoloom-worker", daemon=True)
            thread.start()
            self._threads.add(thread)

    def _work(self) -> None:
        with closing(self._new_caller()) as caller:
            while (call := self._next_call()) is not None:
                try:
                    reply = caller.call(call.argument, call.aborted)
                except BaseException as error:
                    reply = Reply.failure(error)
                with self._changed:
                    self._open.pop(call.future, None)
                resolve(call.future, reply)

    def _next_call(self) -> _Call | None:
        with self._changed:
            while not self._closed and threading.current_thread() in self._threads:
                if not self._queue:
                    self._changed.wait()
                elif not (call := self._queue.popleft()).aborted.is_set():
                    if call.future.set_running_or_notify_cancel():
                        call.thread = threading.current_thread()
                        return call
                    del self._open[call.future]
        return None
