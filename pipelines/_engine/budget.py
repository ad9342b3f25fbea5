"""What one run has spent, and whether it may go on."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from paretoloom.components.core.state import State


class Halt(BaseException):
    """Ends a run in the middle of a step, with what it had found before."""


class Stop(NamedTuple):
    reason: str
    forced: bool  # from outside, so no stage may follow, not even one that costs nothing


class Budget:
    """`seconds_saved` tells what the evaluations that came from a checkpoint once cost."""

    def __init__(self, total: int, seconds_saved: Callable[[], float] = float) -> None:
        self.total = total
        self.stop: Stop | None = None
        self._began, self._seconds_saved = time.perf_counter(), seconds_saved
        # Evaluations, failures and the running loop. Other threads never see half an update.
        self._account: tuple[int, int, State | None] = (0, 0, None)

    @property
    def spent(self) -> int:
        spent, _, running = self._account
        return spent + (0 if running is None else running.evaluations)

    @property
    def failures(self) -> int:
        _, failures, running = self._account
        return failures + (0 if running is None else running.failures)

    @property
    def remaining(self) -> int:
        return 0 if self.stop else self.total - self.spent

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._began + self._seconds_saved()

    def start_clock(self) -> None:
        self._began = time.perf_counter()

    def charge(self, evaluations: int, failures: int) -> None:
        self._account = self.spent + evaluations, self.failures + failures, None

    @contextmanager
    def spent_by(self, running: State) -> Iterator[None]:
        self._account = self.spent, self.failures, running
        try:
            yield
        finally:
            self.charge(0, 0)

    def finish(self, reason: str) -> None:
        """Say why a method ends by itself, in case that is before the budget does."""
        if self.remaining:
            self.stop = Stop(reason, forced=False)

    def force_stop(self, reason: str) -> None:
        if self.spent < self.total:
            self.stop = Stop(self.stop.reason if self.stop else reason, forced=True)
            if (running := self._account[2]) is not None:
                running.stop(reason)

    def heed_stop(self) -> None:
        if self.stop and self.stop.forced:
            raise Halt
