"""Where the thread that runs an `AskTell` job meets the user."""

import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence

import xarray as xr

from paretoloom._engine.budget import Halt
from paretoloom._engine.dispatch import Arrival
from paretoloom._engine.outcome import Outcome
from paretoloom.components.arrays import AnyArray
from paretoloom.components.errors import InputError


class _Closed(BaseException):
    """Unwinds the run's thread."""


class HandOver:
    """A `Dispatcher` whose worker is the user. The two threads take turns."""

    def __init__(self, width: int) -> None:
        self.width = width
        self.outcome: tuple[list[Outcome], xr.Dataset]
        self._changed = threading.Condition()
        self._asked: dict[int, AnyArray] = {}
        self._told: deque[Arrival | Halt] = deque()
        self._error: BaseException | None = None
        self._waiting = self._ended = self._closed = False

    def work(self, run: Callable[[], tuple[list[Outcome], xr.Dataset]]) -> None:
        try:
            self.outcome = run()
        except _Closed:
            self._error = InputError("this run was closed before its end; make a new one")
        except BaseException as error:
            self._error = error
        with self._changed:
            self._ended = True
            self._changed.notify_all()

    @property
    def outstanding(self) -> int:
        return len(self._asked)

    def send(self, numbers: Sequence[int], x: AnyArray) -> None:
        self._asked.update(zip(numbers, x, strict=True))

    def receive(self, seconds: float) -> Arrival:
        with self._changed:
            self._waiting = not self._told
            self._changed.notify_all()
            self._changed.wait_for(lambda: self._told or self._closed)
            self._waiting = False
            if not self._told:
                raise _Closed
            told = self._told.popleft()
        if isinstance(told, Halt):
            raise told
        for number in told.numbers or ():
            del self._asked[number]
        return told

    def withdraw(self) -> None:
        self._asked.clear()

    def abandon(self) -> Iterator[Arrival]:
        self.withdraw()
        return iter(())

    def heed_close(self) -> None:
        if self._closed:
            raise _Closed

    def question(self) -> dict[int, AnyArray] | None:
        """The designs that await their values, by number; None if the run has ended well."""
        self._wait_for_turn()
        if self._error is not None:
            raise self._error
        return None if self._ended else self._asked

    def answer(self, *told: Arrival | Halt) -> None:
        """Pass on what the user has told, and wait until the run has stored it."""
        with self._changed:
            self._told.extend(told)
            self._waiting = False
            self._changed.notify_all()
        self._wait_for_turn()

    def close(self, worker: threading.Thread) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()
        # The garbage collector may call this on the worker itself.
        if worker is not threading.current_thread():
            worker.join()

    def _wait_for_turn(self) -> None:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._ended)
