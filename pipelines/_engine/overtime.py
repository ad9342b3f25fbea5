"""How long the calls of a step may go on once `stop.seconds` is over."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from paretoloom._engine.budget import Budget, Halt
from paretoloom.components.arrays import Floats
from paretoloom.components.problems.short_way import ShortWay

_GRACE = 0.5  # seconds in which a cheap function ends its step as usual


class Overtime:
    """A call that is under way is waited for until it is plainly slower than all before it."""

    def __init__(self, limit: float | None, budget: Budget) -> None:
        self.slowest = 0.0  # of the calls that have succeeded
        self.in_call = False  # on this thread
        self.short_way: ShortWay | None = None
        self.interrupted = False
        self.limit, self._budget = limit, budget

    def learn(self, seconds: Floats, is_one_call: bool) -> None:
        """From the durations of evaluations that have succeeded. NaN is an unknown one."""
        longest = np.nansum(seconds) if is_one_call else np.fmax.reduce(seconds, initial=0.0)
        self.slowest = max(self.slowest, float(longest))

    def allows_calls(self) -> bool:
        return self.limit is None or self._budget.seconds < self.limit + _GRACE

    def allows_waiting(self) -> bool:
        if self.limit is None:
            return True
        patience = 2 * self.slowest if self.slowest else max(self.limit, 2.0)
        return self._budget.seconds < self.limit + _GRACE + patience

    def _is_hung(self) -> bool:
        in_call = self.in_call or (self.short_way is not None and self.short_way.busy)
        return in_call and not self.allows_waiting()

    def halt(self) -> Halt:
        self._budget.force_stop("time")
        return Halt()

    @contextmanager
    def interrupting(self) -> Iterator[None]:
        """End a hung call on this thread as Ctrl-C would. Python offers that on the main thread."""
        if not hasattr(signal, "SIGURG"):
            yield
            return
        # Nearly nothing else uses this signal, and one that comes late is ignored.
        urgent = signal.SIGURG
        on_main_thread = threading.current_thread() is threading.main_thread()
        if self.limit is None or not on_main_thread or signal.getsignal(urgent):
            yield
            return
        over, caller = threading.Event(), threading.get_ident()

        def watch() -> None:
            while not over.wait(0.1):
                if self._is_hung():
                    signal.pthread_kill(caller, urgent)

        def interrupt(*_: object) -> None:
            if self._is_hung():
                self.in_call, self.interrupted = False, True
                raise self.halt()

        signal.signal(urgent, interrupt)
        threading.Thread(target=watch, name="paretoloom-overtime", daemon=True).start()
        try:
            yield
        finally:
            over.set()
            signal.signal(urgent, signal.SIG_DFL)
