"""Files that appear whole or not at all."""

import os
import tempfile
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from paretoloom.components.errors import InputError, ParetoloomError


class StorageError(ParetoloomError, OSError):
    """A file could not be written. What stood there before is untouched."""


def unwritable(place: Path, error: Exception) -> StorageError:
    reason = getattr(error, "strerror", None) or error
    return StorageError(
        f"cannot write to {place}: {reason}; free some space or choose another folder"
    )


def make_writable_folder(folder: Path, fix: str) -> None:
    """Find out before the work is done whether its outcome can be kept."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise InputError(f"{folder} cannot be written ({error.strerror}); {fix}") from None


@contextmanager
def replacing(path: Path, make_room: Callable[[], object] = lambda: None) -> Iterator[Path]:
    """Yield a temporary path beside `path`, which takes its place once it is safely on disk.

    `make_room` is called just before that.
    """
    temporary = path.with_name(f".{path.name}.{uuid.uuid4().hex}.partial")
    try:
        yield temporary
        with temporary.open("rb") as written:
            os.fsync(written.fileno())
        make_room()
        temporary.replace(path)
    except StorageError:
        raise
    except (OSError, RuntimeError) as error:  # netCDF reports a full disk as a RuntimeError
        raise unwritable(path, error) from None
    finally:
        if os.path.lexists(temporary):
            temporary.unlink()


def write_text(path: Path, text: str, encoding: str = "utf-8") -> None:
    with replacing(path) as temporary:
        temporary.write_text(text, encoding)
