"""The parent's side of a keeper: start a process, wait for it, and end it with all it started."""

import json
import os
import queue
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from paretoloom._problems.programs import keeper
from paretoloom.components.errors import EvaluationError

POLL_SECONDS = 0.05


class Died(EvaluationError):
    """A call ended by a signal, or with its worker."""


class TimedOut(EvaluationError):
    """A call was ended because it took too long."""


class Aborted(EvaluationError):
    """Nobody waits for the call any more."""

    def __init__(self, message: str = "the call was stopped before it had finished") -> None:
        super().__init__(message)


@dataclass(frozen=True)
class Ending:
    """`code` is negative for a signal, and None where `reason` says what happened instead."""

    code: int | None
    reason: str = ""

    def __str__(self) -> str:
        if self.code is None:
            return self.reason
        if self.code >= 0:
            return f"ended with exit code {self.code}"
        try:
            name = signal.Signals(-self.code).name
        except ValueError:
            return f"was ended by signal {-self.code}"
        cause = "often for lack of memory" if name == "SIGKILL" else signal.strsignal(-self.code)
        return f"was ended by {name} ({cause})"


class Supervisor:
    """Runs one process at a time. `handles` are open files for the first of them to inherit."""

    def __init__(self, handles: Sequence[int] = ()) -> None:
        #: The `Ending` of each process. Whoever talks to the process may put its messages here too.
        self.events: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._handles = list(handles)
        (their_requests, requests), (reports, their_reports) = os.pipe(), os.pipe()
        self._requests = os.fdopen(requests, "wb")
        theirs = [keeper.handle_of(their_requests), keeper.handle_of(their_reports)]
        arguments = map(str, (keeper.__file__, os.getpid(), *theirs, *sys.path))
        try:
            self._keeper = subprocess.Popen(
                [sys.executable, "-I", "-S", *arguments],
                stdin=subprocess.DEVNULL,
                **keeper.apart([*theirs, *handles]),
            )
        finally:
            os.close(their_requests)
            os.close(their_reports)
        self._reader = threading.Thread(target=self._read_reports, args=[reports], daemon=True)
        self._reader.start()

    @property
    def usable(self) -> bool:
        return not self._requests.closed and self._keeper.poll() is None

    def start(
        self,
        arguments: Sequence[str],
        *,
        folder: Path | None = None,
        environment: Mapping[str, str] | None = None,
        stdin: Path | None = None,
        logs: Sequence[Path] = (),
    ) -> None:
        """`logs` are two files for the ends of the output and the error output, or none."""
        request = {
            "arguments": list(arguments),
            "folder": folder and str(folder),
            "environment": {**os.environ, **(environment or {})},
            "stdin": str(stdin or os.devnull),
            "logs": [str(log) for log in logs],
            "handles": self._handles,
        }
        self._handles = []
        with suppress(OSError):  # the reader reports a keeper that has gone
            self._requests.write(json.dumps(request).encode() + b"\n")
            self._requests.flush()

    def next_event(self, timeout: float | None, aborted: threading.Event | None) -> Any:
        """If the time runs out or the call is aborted, this ends the process and raises."""
        deadline = time.monotonic() + (float("inf") if timeout is None else timeout)
        while True:
            left = deadline - time.monotonic()
            with suppress(queue.Empty):
                return self.events.get(timeout=max(0, min(left, POLL_SECONDS)))
            if aborted is not None and aborted.is_set():
                self.close()
                raise Aborted
            if left <= 0:
                self.close()
                raise TimedOut(f"no answer came within the timeout of {timeout:g} s")

    def close(self) -> None:
        """Returns when the process and all its descendants have gone."""
        if not self._requests.closed:
            with suppress(OSError), self._requests:
                self._requests.write(b"\n")
        with suppress(subprocess.TimeoutExpired):
            self._keeper.wait(10)

    def _read_reports(self, pipe: int) -> None:
        running = None
        with os.fdopen(pipe, "rb") as lines:
            for report in map(json.loads, lines):
                if (running := report.get("pid")) is not None:
                    continue
                if "refusal" in report:
                    self.events.put(Ending(None, f"could not be started ({report['refusal']})"))
                else:
                    self.events.put(Ending(report["code"]))
        if running is not None:
            keeper.kill_group(running)
        self._keeper.wait()
        self.events.put(Ending(None, "was lost, since the process that watched it was killed"))
