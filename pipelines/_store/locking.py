"""One job at a time in an output folder."""

import errno
import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from paretoloom._files.atomic import unwritable
from paretoloom.components.errors import InputError

FOLDER = "checkpoint"


@contextmanager
def locked(output: Path) -> Iterator[Path]:
    """Yield the checkpoint folder of `output`, for this process alone. If unused, it goes."""
    folder = output / FOLDER
    lock = folder / "lock"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        descriptor = os.open(lock, os.O_WRONLY | os.O_CREAT, 0o666)
    except OSError as error:
        raise unwritable(output, error) from None
    try:
        # Unlike flock, this lock does not live on in forked workers.
        fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Some network file systems have no locks at all; those go unguarded.
        if error.errno in (errno.EACCES, errno.EAGAIN):
            os.close(descriptor)
            raise InputError(
                f"another process is still working in {output}; wait for it, or stop it first"
            ) from None
    try:
        yield folder
    finally:
        with suppress(OSError):
            lock.unlink()
            folder.rmdir()
        os.close(descriptor)
