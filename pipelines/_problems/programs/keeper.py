"""A small process that starts programs for its parent, one at a time, and leaves none behind.

It outlives a `kill -9` of its parent just long enough to end the program. On Linux it adopts the
program's orphans, so not even a daemon escapes. It runs as a script, on the standard library alone,
until it needs psutil to find a process.

Each request and each report is one line of JSON. An empty line, or the pipe's end, means stop.
"""

import json
import os
import queue
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from io import FileIO
from pathlib import Path
from typing import Any

KEPT_OUTPUT_BYTES = 4 * 2**20
# Between SIGTERM and SIGKILL, so that a program can give back its licence or stop its container.
GRACE_SECONDS = 0.5
_PR_SET_CHILD_SUBREAPER = 36


def handle_of(descriptor: int) -> int:
    """The number by which a child process knows an open file."""
    if sys.platform == "win32":
        import msvcrt

        return msvcrt.get_osfhandle(descriptor)
    return descriptor


def descriptor_of(handle: int) -> int:
    if sys.platform == "win32":
        import msvcrt

        handle = msvcrt.open_osfhandle(handle, 0)
    os.set_inheritable(handle, False)
    return handle


def apart(handles: Sequence[int]) -> dict[str, Any]:
    """Options of `Popen` for a process that inherits these files and that Ctrl-C does not reach."""
    if sys.platform == "win32":
        for handle in handles:
            os.set_handle_inheritable(handle, True)
        return {
            "startupinfo": subprocess.STARTUPINFO(lpAttributeList={"handle_list": list(handles)}),
            "creationflags": subprocess.CREATE_NEW_PROCESS_GROUP,
        }
    return {"pass_fds": handles, "start_new_session": True}


def kill_group(leader: int) -> None:
    if sys.platform != "win32":
        with suppress(OSError):
            os.killpg(leader, signal.SIGKILL)


class _Keeper:
    def __init__(self, parent: int, requests: int, reports: int) -> None:
        self._parent, self._request_pipe, self._report_pipe = parent, requests, reports
        # A request, the program's exit code, or None for stop. A signal handler may put here.
        self._events: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._stopping = False

    def serve(self) -> None:
        for name in ("SIGTERM", "SIGINT", "SIGHUP"):
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), lambda *_: self._events.put(None))
        if "SUBMITIT_FOLDER" in os.environ and hasattr(signal, "SIGUSR2"):
            # Slurm warns every process of a job that its time is up. Only the parent should act.
            signal.signal(signal.SIGUSR2, signal.SIG_IGN)
        _adopt_orphans()
        _in_background(self._read_requests)
        while not self._stopping and (request := self._next_event()) is not None:
            try:
                self._report(code=self._run(request))
            except (OSError, ValueError) as error:
                self._report(refusal=getattr(error, "strerror", None) or str(error))

    def _read_requests(self) -> None:
        with os.fdopen(self._request_pipe, "rb") as lines:
            while (line := lines.readline()).strip() and line.endswith(b"\n"):
                self._events.put(json.loads(line))
        self._events.put(None)

    def _next_event(self) -> Any:
        # A fork of the parent may hold the pipe open after the parent has gone.
        while sys.platform == "win32" or os.getppid() == self._parent:
            with suppress(queue.Empty):
                return self._events.get(timeout=0.25)
        return None

    def _report(self, **facts: Any) -> None:
        with suppress(OSError):
            os.write(self._report_pipe, json.dumps(facts).encode() + b"\n")

    def _run(self, request: dict[str, Any]) -> int:
        with ExitStack() as files:
            logs = [files.enter_context(FileIO(name, "w+")) for name in request["logs"]]
            output = subprocess.PIPE if logs else None
            program = subprocess.Popen(
                request["arguments"],
                cwd=request["folder"],
                env=request["environment"],
                stdin=files.enter_context(Path(request["stdin"]).open("rb")),
                stdout=output,
                stderr=output,
                bufsize=0,
                **apart(request["handles"]),
            )
            for handle in request["handles"]:
                os.close(descriptor_of(handle))
            self._report(pid=program.pid)
            pipes = zip((program.stdout, program.stderr), logs, strict=False)
            copiers = [_in_background(_copy_end, pipe, log) for pipe, log in pipes]
            _in_background(lambda: self._events.put(_exit_code(program)))
            if (code := self._next_event()) is None:
                self._stopping = True
                _end_descendants()
                while (code := self._events.get()) is None:
                    pass
            if _has_children():
                _end_descendants()
            kill_group(program.pid)
            for copier in copiers:
                copier.join(2)
            return int(code)


def _in_background(work: Any, *arguments: Any) -> threading.Thread:
    thread = threading.Thread(target=work, args=arguments, daemon=True)
    thread.start()
    return thread


def _adopt_orphans() -> None:
    if sys.platform == "linux":
        with suppress(ImportError, OSError, AttributeError):
            import ctypes

            ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, *map(ctypes.c_ulong, (1, 0, 0, 0)))


def _exit_code(program: "subprocess.Popen[bytes]") -> int:
    if sys.platform == "win32":
        return program.wait()
    while (ended := os.wait())[0] != program.pid:
        pass  # an adopted orphan
    program.returncode = os.waitstatus_to_exitcode(ended[1])
    return program.returncode


def _has_children() -> bool:
    """Collects those that have ended, too."""
    if sys.platform != "win32":
        with suppress(ChildProcessError):
            while os.waitpid(-1, os.WNOHANG)[0]:
                pass
            return True
    return False


def _end_descendants() -> None:
    import psutil

    began = time.monotonic()
    known: set[psutil.Process] = set()
    # A process that waits for a dead disk cannot be killed, so this gives up in the end.
    while (waited := time.monotonic() - began) < GRACE_SECONDS + 5:
        new = set(psutil.Process().children(recursive=True)) - known
        known |= new
        alive = False
        for process in known:
            with suppress(psutil.Error):
                if process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                    alive = True
                    if waited > GRACE_SECONDS:
                        process.kill()
                    elif process in new:
                        process.terminate()
        if not alive and not new:
            return
        time.sleep(0.01 + waited / 10)


def _copy_end(pipe: FileIO, log: FileIO) -> None:
    """Keep the end of an output, which may be endless."""
    with pipe:
        while chunk := pipe.read(2**16):
            # On a full disk the pipe is still emptied, or the program would wait forever.
            with suppress(OSError, ValueError):
                log.write(chunk)
                if log.tell() > 2 * KEPT_OUTPUT_BYTES:
                    log.seek(-KEPT_OUTPUT_BYTES, os.SEEK_END)
                    end = log.readall()
                    log.seek(0)
                    log.write(b"[earlier output was dropped]\n" + end)
                    log.truncate()


if __name__ == "__main__":
    sys.path += sys.argv[4:]
    _Keeper(int(sys.argv[1]), *(descriptor_of(int(handle)) for handle in sys.argv[2:4])).serve()
    _has_children()
    os._exit(0)
