"""One isolated call inside a process that is not ours: a Slurm job, or an executor's worker."""

import os
import platform
import tempfile
from concurrent.futures import wait
from contextlib import closing
from pathlib import Path
from typing import Any

from paretoloom._engine.workers.isolation import Isolated
from paretoloom._engine.workers.reply import Reply
from paretoloom._engine.workers.slots import Slots
from paretoloom._problems.programs.supervisor import POLL_SECONDS, Aborted


class Ticket:
    """Tells a call on this machine whether anybody still waits for it."""

    def __init__(self) -> None:
        descriptor, name = tempfile.mkstemp(prefix="paretoloom-call-")
        os.close(descriptor)
        self._file, self._pid, self._machine = Path(name), os.getpid(), _machine()

    def withdraw(self) -> None:
        self._file.unlink(missing_ok=True)

    def holds(self) -> bool:
        if self._machine != _machine():
            return True
        import psutil

        try:
            if psutil.Process(self._pid).status() == psutil.STATUS_ZOMBIE:
                self.withdraw()
        except psutil.NoSuchProcess:
            self.withdraw()
        return self._file.exists()


def call_elsewhere(calls: Isolated, packed: Any, ticket: Ticket) -> Reply:
    with closing(Slots(1, calls.packed_caller, killable=True)) as slots:
        if ticket.holds():
            future = slots.submit(packed)
            while ticket.holds():
                if wait([future], 2 * POLL_SECONDS).done:
                    return future.result()
    return Reply.failure(Aborted())


def _machine() -> tuple[Any, ...]:
    """A container may share its host's name, but not its files and process numbers."""
    spaces = (Path("/proc/self/ns", kind) for kind in ("pid", "mnt"))
    user = os.getuid() if hasattr(os, "getuid") else None
    return platform.node(), user, *(space.stat().st_ino for space in spaces if space.exists())
