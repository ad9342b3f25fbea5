"""Calls in processes that can be ended: those of a program, and those of a Python function."""

import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from paretoloom._engine.workers.parcel import Parcel
from paretoloom._engine.workers.processes import ProcessCaller, tried_caller
from paretoloom._engine.workers.reply import Reply, reply_of
from paretoloom._engine.workers.slots import CallMaker
from paretoloom._problems.programs.supervisor import Supervisor


class Isolated:
    """All that another machine needs to make the calls. What it gets and gives is packed."""

    def pack(self, argument: Any) -> Any:
        return argument

    def packed_caller(self) -> CallMaker:
        raise NotImplementedError

    def unpack(self, reply: Reply) -> Reply:
        return reply

    def caller(self) -> CallMaker:
        return Packing(self, self.packed_caller())

    def close(self) -> None:
        """Tidy up on this machine. Calls can still be made afterwards."""


def isolated(function: Any, timeout: float | None, folder: Path | None) -> Isolated:
    if getattr(function, "is_program", False):
        return _ProgramCalls(function, timeout, folder and folder.absolute() / "calls")
    return _FunctionCalls(function, timeout)


@dataclass
class Packing:
    calls: Isolated
    inner: CallMaker

    def call(self, argument: Any, aborted: threading.Event) -> Reply:
        return self.calls.unpack(self.inner.call(self.calls.pack(argument), aborted))

    def close(self) -> None:
        self.inner.close()


class _FunctionCalls(Isolated):
    def __init__(self, function: Callable[[Any], Any], timeout: float | None) -> None:
        first = tried_caller(function, timeout)
        self._parcel: Parcel = first.parcel
        self._timeout, self._spare = timeout, [first]

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_spare": []}

    def pack(self, argument: Any) -> bytes:
        return self._parcel.dumps(argument)

    def packed_caller(self) -> CallMaker:
        try:
            return self._spare.pop()
        except IndexError:
            return ProcessCaller(self._parcel, self._timeout)

    def unpack(self, reply: Reply) -> Reply:
        return self._parcel.reply_in(reply.answer) if reply.error is None else reply

    def close(self) -> None:
        self.packed_caller().close()  # the one that was started as a trial, if it is still spare


@dataclass
class _ProgramCalls(Isolated):
    program: Any
    timeout: float | None
    folder: Path | None

    def packed_caller(self) -> CallMaker:
        return _ProgramCaller(self)

    def close(self) -> None:
        if self.folder is not None:
            with suppress(OSError):
                self.folder.rmdir()  # unless a call's folder is kept in it


class _ProgramCaller:
    def __init__(self, calls: _ProgramCalls) -> None:
        self._calls = calls
        self._supervisor: Supervisor | None = None

    def call(self, argument: Any, aborted: threading.Event) -> Reply:
        if self._supervisor is None or not self._supervisor.usable:
            self.close()
            self._supervisor = Supervisor()
        calls = self._calls
        return reply_of(
            calls.program._run, argument, self._supervisor, calls.folder, calls.timeout, aborted
        )

    def close(self) -> None:
        if self._supervisor is not None:
            self._supervisor.close()
