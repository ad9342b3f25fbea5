"""Keeping a display up to date from a thread of its own, so that it moves during a slow call."""

import multiprocessing
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from time import perf_counter, thread_time
from typing import NamedTuple

from paretoloom._engine.monitor import Status
from paretoloom._progress.displays import Display, PlainLines, live_display
from paretoloom._progress.wording import Phrases, closing

PYTHON_DELAY, LINES_DELAY = 2.0, 5.0  # seconds for which `auto` stays silent
_REST = 100  # the pause after a tick is at least this many times as long as the tick
_LONGEST_REST = 5.0

# Jobs side by side, or inside another job's function, would draw over one another.
_screen = threading.Lock()


class Outlet(NamedTuple):
    display: Display
    delay: float


@contextmanager
def outlet_for(mode: str, in_python: bool) -> Iterator[Outlet | None]:
    """Where and from when this value of `progress` shows something, if at all."""
    if mode == "false":
        yield None
        return
    has_screen = multiprocessing.parent_process() is None and _screen.acquire(blocking=False)
    try:
        live = live_display(stays=in_python) if has_screen and mode != "plain" else None
        if mode != "auto":
            yield Outlet(live or PlainLines(sys.stderr), 0.0)
        elif live is not None:
            yield Outlet(live, PYTHON_DELAY if in_python else 0.0)
        else:
            yield None if in_python else Outlet(PlainLines(sys.stderr), LINES_DELAY)
    finally:
        if has_screen:
            _screen.release()


@contextmanager
def repeating(tick: Callable[[], float], delay: float) -> Iterator[None]:
    """Call `tick` on another thread: after the delay, and then after each pause that it returns."""
    over = threading.Event()

    def repeat() -> None:
        pause = delay
        # The work must not suffer because nobody can see it, as when a terminal has gone.
        with suppress(OSError, ValueError):
            while not over.wait(pause):
                began = thread_time()
                pause = max(tick(), min(_REST * (thread_time() - began), _LONGEST_REST))

    thread = threading.Thread(target=repeat, name="paretoloom-progress", daemon=True)
    thread.start()
    try:
        yield
    finally:
        over.set()
        thread.join()


@contextmanager
def displayed(
    outlet: Outlet, status: Callable[[], Status], advice: Callable[[], Iterable[str]] = tuple
) -> Iterator[None]:
    """Show the status meanwhile. If any was shown, close with the last, and with the `advice`."""
    display, began, forecast = outlet.display, perf_counter(), TimeLeft()
    shown = ended_well = False

    def tick() -> float:
        nonlocal shown
        shown, now, seconds = True, status(), perf_counter() - began
        display.show(Phrases.of(now, seconds, forecast.left(now, seconds)))
        return display.pause(seconds)

    try:
        delay = outlet.delay
        if not delay:
            with suppress(OSError, ValueError):
                delay = tick()
        with repeating(tick, delay):
            yield
        ended_well = True
    finally:
        if shown:
            lines = closing(status(), perf_counter() - began, ended_well)
            try:
                lines += advice() if ended_well else ()
            finally:
                with suppress(OSError, ValueError):
                    display.close(lines)


class TimeLeft:
    """The time left, at the pace so far. Between the ends of slow calls it counts down."""

    def __init__(self) -> None:
        self._share = self._start = self._end = 0.0

    def left(self, status: Status, seconds: float) -> float | None:
        if status.waiting:
            self._start = seconds
        elif status.share != self._share:
            self._share, earned = status.share, status.share - status.head_start
            pace = (seconds - self._start) / earned if earned > 1e-12 else 0.0
            self._end = seconds + pace * (1 - status.share)
        return self._end - seconds if self._end - seconds >= 0.5 else None
