"""One job at a time in an output folder, among processes and within one."""

import gc
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from paretoloom._files.atomic import unwritable
from paretoloom._files.records import FOLDER
from paretoloom.components.errors import InputError

# By process, device and inode, so that every path to a folder meets the same claim.
_claims: dict[tuple[int, int, int], object] = {}


@contextmanager
def locked(output: Path) -> Iterator[Path]:
    """Yield the checkpoint folder of `output`, for the caller alone. If unused, it goes."""
    folder, owner = output / FOLDER, os.getpid()
    with ExitStack() as held:
        try:
            output.mkdir(parents=True, exist_ok=True)
            held.enter_context(_claimed(output))
            folder.mkdir(exist_ok=True)
            (folder / "lock").touch()
        except OSError as error:
            raise unwritable(output, error) from None
        _lock_out_other_processes(folder / "lock", held)
        try:
            yield folder
        finally:
            if os.getpid() == owner:  # a forked child may unwind through here too
                with suppress(OSError):
                    (folder / "lock").unlink()
                    folder.rmdir()


@contextmanager
def _claimed(output: Path) -> Iterator[None]:
    status, claim = output.stat(), object()
    key = (os.getpid(), status.st_dev, status.st_ino)
    if key in _claims:
        gc.collect()  # an AskTell that nobody holds any more lets go when it is collected
    if _claims.setdefault(key, claim) is not claim:
        raise InputError(
            f"another job of this process is still working in {output}; wait for it, call "
            "close() on it if it is an AskTell, or choose another folder"
        )
    try:
        yield
    finally:
        del _claims[key]


def _lock_out_other_processes(path: Path, held: ExitStack) -> None:
    from filelock import FileLock, Timeout

    try:
        # filelock takes the lock away from forked children.
        held.enter_context(FileLock(path, blocking=False, fallback_to_soft=False))
    except Timeout:
        raise InputError(
            f"another process is still working in {path.parents[1]}; wait for it, or stop it first"
        ) from None
    except OSError:
        pass  # some network file systems have no locks at all; those go unguarded
