"""Calls a compiled library in a process of its own, where a damaged file can do no harm.

Such a library may loop for ever on a damaged file, crash, or take all memory. One process serves
all calls until one of them fails, since that may have left the library in disorder.
"""

import atexit
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, TypeVar

from paretoloom.components.errors import InputError

_Result = TypeVar("_Result")

# Processor time, so that neither a slow disk nor a busy machine condemns a sound file.
SECONDS = 3.0
_MEMORY = 2**30
_SLOWEST_BYTES_PER_SECOND = 2e7
_READY = b"the guard is ready\n"
_START = f"""
import pickle, sys
sys.path[:] = pickle.load(sys.stdin.buffer)
from {__name__} import _serve
_serve()
"""


class Breakdown(RuntimeError):
    """The library has crashed or stalled."""


class Requester:
    """A guarded function's link to the code that calls it. This one stays in one process."""

    def __init__(self, answer: Callable[[Any], Any]) -> None:
        self.ask = answer

    def allow(self, size: int) -> None:
        """Allow the time and memory for so many bytes from now on, on top of a fixed amount."""


def guarded(
    function: Callable[..., _Result], *arguments: Any, answer: Callable[[Any], Any] = lambda _: None
) -> _Result:
    """`function(requester, *arguments)`, where `requester.ask` calls `answer` in this process.

    Its limits begin with `requester.allow`. Its module should be quick to import. If it raises
    InputError, it vouches that the library is still in order.
    """
    global _process
    with _lock:
        while True:
            is_new = _process is None
            try:
                _process = _process or _Guard()
            except OSError:  # as in a program that embeds Python
                return function(Requester(answer), *arguments)
            try:
                result: _Result | InputError = _process.call(function, arguments, answer)
                break
            except BaseException as error:
                stalled = _stop()
                if not isinstance(error, Breakdown):
                    raise
                if stalled:
                    raise Breakdown("reading it does not come to an end") from None
                if is_new:  # an older process may have died of something else
                    raise
    if isinstance(result, InputError):
        raise result
    return result


class _Guard:
    def __init__(self) -> None:
        # A program that embeds Python may name itself here.
        is_python = "python" in Path(sys.executable or "").name.lower()
        if not is_python or getattr(sys, "frozen", False):
            raise OSError("there is no interpreter to start")
        self.popen = subprocess.Popen(
            [sys.executable, "-P", "-c", _START],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            start_new_session=True,  # out of the reach of Ctrl-C
        )
        try:
            self._begin()
        except BaseException:
            self.stop()
            raise

    def _begin(self) -> None:
        assert self.popen.stdin and self.popen.stdout
        _send(self.popen.stdin, sys.path)
        # A start-up file, such as sitecustomize.py, may have printed something.
        if not any(line.endswith(_READY) for line in self.popen.stdout):
            raise OSError("the interpreter did not start")

    def call(self, function: Any, arguments: Any, answer: Callable[[Any], Any]) -> Any:
        kind, content = self._exchange((function, arguments, SECONDS))
        while kind == "question":
            kind, content = self._exchange(answer(content))
        if kind == "error":
            raise content
        return content

    def _exchange(self, message: Any) -> Any:
        assert self.popen.stdin and self.popen.stdout
        try:
            _send(self.popen.stdin, message)
            return pickle.load(self.popen.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise Breakdown("reading it ends in a crash") from None

    def stop(self) -> int:
        self.popen.kill()
        self.close_pipes()
        return self.popen.wait()

    def close_pipes(self) -> None:
        for pipe in filter(None, (self.popen.stdin, self.popen.stdout)):
            with suppress(OSError):
                pipe.close()


_process: _Guard | None = None
_lock = threading.Lock()


@atexit.register
def _stop() -> bool:
    """Whether the process had run out of time."""
    global _process
    process, _process = _process, None
    return process is not None and -process.stop() == getattr(signal, "SIGPROF", None)


def _leave_to_parent() -> None:
    global _process
    if _process is not None:
        _process.close_pipes()
        _process.popen.returncode, _process = 0, None
    _lock.release()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_leave_to_parent
    )


def _send(pipe: IO[bytes], message: Any) -> None:
    pickle.dump(message, pipe, pickle.HIGHEST_PROTOCOL)
    pipe.flush()


class _RemoteRequester(Requester):
    """As the other process sees it. The limits hold even if the requesting process is killed."""

    def __init__(self) -> None:
        import psutil

        super().__init__(self._ask)
        self._seconds = SECONDS
        self._replies = os.fdopen(os.dup(1), "wb")
        os.dup2(2, 1)  # what a library prints is no reply
        self._psutil, self._own = psutil, psutil.Process()
        if hasattr(signal, "setitimer"):
            signal.signal(signal.SIGPROF, signal.SIG_DFL)
            signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGPROF])
        if hasattr(self._own, "rlimit"):
            self._own.rlimit(psutil.RLIMIT_CORE, (0, 0))
        self._replies.write(_READY)
        self._replies.flush()

    def send(self, kind: str, content: Any) -> None:
        _send(self._replies, (kind, content))

    def _ask(self, question: Any) -> Any:
        self.send("question", question)
        return pickle.load(sys.stdin.buffer)

    def allow(self, size: int) -> None:
        if hasattr(signal, "setitimer"):
            seconds = self._seconds + size / _SLOWEST_BYTES_PER_SECOND
            signal.setitimer(signal.ITIMER_PROF, seconds)
        if hasattr(self._own, "rlimit"):
            wanted = self._own.memory_info().vms + _MEMORY + 4 * size
            most = self._own.rlimit(self._psutil.RLIMIT_AS)[1]
            self._own.rlimit(self._psutil.RLIMIT_AS, (most if 0 <= most < wanted else wanted, most))

    def outcome(self, function: Any, arguments: Any, seconds: float) -> tuple[str, Any]:
        self._seconds = seconds
        try:
            return "result", function(self, *arguments)
        except InputError as refusal:
            return "result", refusal
        except Exception as error:
            return "error", error
        finally:
            if hasattr(signal, "setitimer"):
                signal.setitimer(signal.ITIMER_PROF, 0)


def _serve() -> None:
    """Ends with an EOFError when the parent has gone."""
    parent = _RemoteRequester()
    while True:
        parent.send(*parent.outcome(*pickle.load(sys.stdin.buffer)))
