"""A Python function in a process of its own, which is replaced when it dies or hangs."""

import os
import pickle
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any, BinaryIO

from paretoloom._engine.workers.parcel import Parcel, guarded_script, unsendable
from paretoloom._engine.workers.reply import Reply, reply_of
from paretoloom._problems.programs.keeper import descriptor_of, handle_of
from paretoloom._problems.programs.supervisor import Aborted, Died, Ending, Supervisor, TimedOut
from paretoloom.components.errors import InputError

# Unlike multiprocessing, this does not import the user's script.
_BOOT = f"import sys; sys.path[:] = sys.argv[3:]; from {__name__} import serve; serve()"
_BEGUN = b"begun"
_FAREWELL_SECONDS = 2  # for an idle worker to run its exit handlers


class ProcessCaller:
    """Its arguments are pickled, and so is the reply that it gives as an answer."""

    def __init__(self, parcel: Parcel, timeout: float | None) -> None:
        self.parcel, self._timeout = parcel, timeout
        self._process: _Process | None = None

    def start(self, aborted: threading.Event | None = None) -> "_Process":
        """Returns once the function is loaded, or raises what loading it raised."""
        if self._process is not None and self._process.idle:
            return self._process
        self.close()
        process = self._process = _Process(self.parcel)
        try:
            process.send(pickle.dumps(self.parcel))
            if (error := self.parcel.reply_in(process.receive(None, aborted)).error) is not None:
                raise error
        except BaseException:
            process.supervisor.close()
            raise
        return process

    def call(self, argument: bytes, aborted: threading.Event) -> Reply:
        process = self.start(aborted)
        process.send(argument)
        began = time.perf_counter()
        try:
            # Unpacking the first argument may import NumPy, which is not part of the call.
            if (message := process.receive(None, aborted)) == _BEGUN:
                began = time.perf_counter()
                message = process.receive(self._timeout, aborted)
        except (Died, TimedOut, Aborted) as error:
            return Reply.failure(error.with_traceback(None), time.perf_counter() - began)
        return Reply(message, time.perf_counter() - began)

    def close(self) -> None:
        if self._process is not None:
            self._process.close()
            self._process = None


def tried_caller(function: Callable[[Any], Any], timeout: float | None) -> ProcessCaller:
    """A caller whose process has loaded the function, packed in the first way that works."""
    parcel, first_error = Parcel(), None
    while True:
        caller = ProcessCaller(parcel, timeout)
        try:
            caller.parcel = parcel.holding(function)
            caller.start()
            return caller
        except Exception as error:
            caller.close()
            first_error = first_error or error
            missing = f"{error.name}." if isinstance(error, ModuleNotFoundError) else None
        except BaseException:
            caller.close()
            raise
        loaded = {name for name in list(sys.modules) if missing and f"{name}.".startswith(missing)}
        if more := loaded - set(parcel.whole_modules):
            parcel = replace(parcel, whole_modules=(*parcel.whole_modules, *more))
        elif parcel.script is None and (script := guarded_script()) is not None:
            parcel = Parcel(script=script)
        else:
            raise InputError(
                "a timeout, pool=processes and pool=slurm run the function in another process, "
                f"but it cannot be sent there ({type(first_error).__name__}: {first_error}); open "
                "files, locks and connections inside the function, or define it in a module "
                "that can be imported"
            ) from first_error


class _Process:
    def __init__(self, parcel: Parcel) -> None:
        (their_calls, calls), (replies, their_replies) = os.pipe(), os.pipe()
        self._calls = os.fdopen(calls, "wb")
        handles = [handle_of(their_calls), handle_of(their_replies)]
        try:
            self.supervisor = Supervisor(handles)
        finally:
            os.close(their_calls)
            os.close(their_replies)
        self._reader = threading.Thread(target=self._read_replies, args=[replies], daemon=True)
        self._reader.start()
        self.supervisor.start([sys.executable, "-c", _BOOT, *map(str, handles), *parcel.path])

    @property
    def idle(self) -> bool:
        return self.supervisor.usable and self._reader.is_alive() and self.supervisor.events.empty()

    def send(self, message: bytes) -> None:
        with suppress(OSError):  # `receive` tells how it died
            _write(self._calls, message)

    def receive(self, timeout: float | None, aborted: threading.Event | None) -> bytes:
        event = self.supervisor.next_event(timeout, aborted)
        if isinstance(event, Ending):
            self.supervisor.close()
            raise Died(f"the worker process {event}")
        return bytes(event)

    def close(self) -> None:
        if self.idle:
            self.send(b"")
            with suppress(TimedOut):
                self.supervisor.next_event(_FAREWELL_SECONDS, None)
        self.supervisor.close()
        with suppress(OSError):
            self._calls.close()

    def _read_replies(self, pipe: int) -> None:
        with os.fdopen(pipe, "rb") as replies:
            while message := _read(replies):
                self.supervisor.events.put(message)


def serve() -> None:
    """The worker process."""
    calls = os.fdopen(descriptor_of(int(sys.argv[1])), "rb")
    replies = os.fdopen(descriptor_of(int(sys.argv[2])), "wb")
    parcel: Parcel = pickle.loads(_read(calls))
    loading = reply_of(parcel.opened)
    error = loading.error
    if error is not None and not isinstance(error, Exception):
        error = Died(f"loading the function raised {error!r}")
    _write(replies, parcel.dumps(Reply(None, 0, error)))
    while message := _read(calls):
        reply = reply_of(pickle.loads, message)
        if reply.error is None:
            _write(replies, _BEGUN)
            reply = reply_of(loading.answer, reply.answer)
        for stream in (sys.stdout, sys.stderr):
            with suppress(Exception):
                stream.flush()
        try:
            packed = parcel.dumps(reply)
        except Exception as failure:
            packed = parcel.dumps(Reply.failure(unsendable(failure), reply.seconds))
        _write(replies, packed)


def _write(pipe: BinaryIO, message: bytes) -> None:
    pipe.write(len(message).to_bytes(8) + message)
    pipe.flush()


def _read(pipe: BinaryIO) -> bytes:
    """Empty at the pipe's end, also within a message."""
    size = int.from_bytes(pipe.read(8))
    message = pipe.read(size)
    return message if len(message) == size else b""
