"""Append-only files of checksummed records, each of JSON and numeric arrays."""

import json
import os
import struct
import warnings
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paretoloom._files.atomic import unwritable
from paretoloom.components.errors import InputError, RunWarning
from paretoloom.components.problems.row_writer import FileEnd

# A checkpoint's folder in that of its job, and the files in it.
FOLDER, JOB_FILE, JOURNALS = "checkpoint", "job.records", "run-*.records"
TRIALS_FILE = "trials.records"  # of a tuning or an ablation
VERSION = 1
_MAGIC = b"paretoloom checkpoint "
_OPENING = b"%s%d\n" % (_MAGIC, VERSION)
# The sizes have a checksum of their own, which tells a damaged size from an unfinished write.
_SIZES = struct.Struct("<QQI")
_CHECKSUM = struct.Struct("<I")
_SIGNS_OF_DAMAGE = LookupError, TypeError, ValueError, AttributeError, OverflowError, RecursionError
# As they are stored, and as this machine has them.
_TYPES = {
    kind: (np.dtype(kind), np.dtype(kind[1:])) for kind in ("|u1", "|i1", "<i4", "<i8", "<f8")
}
_SECONDS_BETWEEN_SYNCS = 2.0
_as_json = json.JSONEncoder(separators=(",", ":")).encode

# Its arrays stand among the JSON values.
Record = dict[str, Any]


class RecordFile(FileEnd):
    """Its `size` is that of the whole records."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.sync_after(_SECONDS_BETWEEN_SYNCS)
        self._given_up = False

    def create(self, records: Iterable[Record]) -> None:
        """Make the file appear with these records. Unlike `append`, it raises on failure."""
        content = b"".join([_OPENING, *map(_packed, records)])
        temporary = self.path.with_suffix(".partial")
        try:
            temporary.write_bytes(content)
            temporary.replace(self.path)
        except OSError as error:
            with suppress(OSError):
                temporary.unlink()
            raise unwritable(self.path.parent, error) from None
        self.size = len(content)

    def read(self, *, quietly: bool = False) -> list[Record]:
        return list(self.records(quietly=quietly))

    def records(self, *, quietly: bool = False) -> Iterator[Record]:
        """The whole records. A last one that was cut short is left out; other damage raises."""
        try:
            content = self.path.read_bytes()
        except OSError as error:
            raise InputError(f"cannot read {self.path}: {error.strerror}") from None
        if not content.startswith(_OPENING) and not _OPENING.startswith(content):
            version = content[:40].partition(b"\n")[0].removeprefix(_MAGIC)
            if content.startswith(_MAGIC) and version.isdigit():
                raise InputError(
                    f"{self.path} has checkpoint format {int(version)}; upgrade paretoloom"
                )
            raise self.damaged()
        count, view = 0, memoryview(content)
        self.size = len(_OPENING) if len(content) >= len(_OPENING) else 0
        while self.size and (body := self.size + _SIZES.size + _CHECKSUM.size) <= len(content):
            sizes = content[self.size : self.size + _SIZES.size]
            text_size, data_size, checksum = _SIZES.unpack(sizes)
            if _CHECKSUM.unpack_from(content, body - _CHECKSUM.size)[0] != zlib.crc32(sizes):
                raise self.damaged(after=count)
            if (end := body + text_size + data_size) > len(content):
                break
            payload = view[body:end]
            if zlib.crc32(payload) != checksum:
                raise self.damaged(after=count)
            try:
                record = _unpacked(payload[:text_size], payload[text_size:])
            except _SIGNS_OF_DAMAGE:
                raise self.damaged() from None
            self.size, count = end, count + 1
            yield record
        if self.size < len(content) and not quietly:
            message = f"{self.path} ends in an unfinished record; that work is done again"
            warnings.warn(message, RunWarning, stacklevel=2)

    def append(self, record: Record) -> None:
        """A full disk ends the checkpoints with a warning, since the run can still succeed."""
        if self._given_up:
            return
        content = (b"" if self.size else _OPENING) + _packed(record)
        try:
            if self.descriptor < 0:
                self.descriptor = os.open(self.path, os.O_WRONLY | os.O_CREAT, 0o666)
                os.ftruncate(self.descriptor, self.size)
            written = 0
            os.lseek(self.descriptor, self.size, os.SEEK_SET)
            while written < len(content):
                written += os.write(self.descriptor, content[written:])
            self.size += written
            # Written bytes survive the process; only a power cut needs the slow sync.
            if self.needs_sync:
                os.fsync(self.descriptor)
                self.sync_after(_SECONDS_BETWEEN_SYNCS)
        except OSError as error:
            self.give_up(error.strerror)

    def give_up(self, reason: object) -> None:
        if not self._given_up:
            self._given_up = True
            with suppress(OSError):
                self.close()
            message = f"cannot add to {self.path}: {reason}; the run goes on without it"
            warnings.warn(message, RunWarning, stacklevel=2)

    @property
    def complete(self) -> bool:
        return not self._given_up

    def close(self) -> None:
        if self.descriptor >= 0:
            descriptor, self.descriptor = self.descriptor, -1
            os.close(descriptor)

    def remove(self) -> None:
        self.close()
        self.path.unlink(missing_ok=True)

    def damaged(self, after: int = 0) -> InputError:
        fix = "restore it, or delete it to do its work again"
        if after:
            fix += f". Its first {self.size} bytes are sound, and cutting it there keeps those"
        return InputError(f"the checkpoint {self.path} is damaged; {fix}")

    @contextmanager
    def interpreting(self) -> Iterator[None]:
        """Records that pass their checksums but hold the wrong things are damage too."""
        try:
            yield
        except InputError:
            raise
        except _SIGNS_OF_DAMAGE:
            raise self.damaged() from None


def _packed(record: Mapping[str, Any]) -> bytes:
    values, layout, chunks = dict[str, Any](), [], list[Any]()
    for name, value in record.items():
        if isinstance(value, np.ndarray):
            dtype, kind = _little_endian(value.dtype)
            layout.append((name, kind, value.shape))
            chunks.append(np.ascontiguousarray(value, dtype))
        else:
            values[name] = value
    values["arrays"] = layout
    text = _as_json(values).encode()
    checksum, data_size = zlib.crc32(text), 0
    for chunk in chunks:
        checksum, data_size = zlib.crc32(chunk, checksum), data_size + chunk.nbytes
    sizes = _SIZES.pack(len(text), data_size, checksum)
    return b"".join([sizes, _CHECKSUM.pack(zlib.crc32(sizes)), text, *chunks])


@cache
def _little_endian(dtype: np.dtype[Any]) -> tuple[np.dtype[Any], str]:
    return (stored := dtype.newbyteorder("<")), stored.str


def _unpacked(text: memoryview, data: memoryview) -> Record:
    record: Record = json.loads(str(text, "utf-8"))
    at = 0
    for name, kind, shape in record.pop("arrays"):
        stored, native = _TYPES[kind]
        array: NDArray[Any] = np.ndarray(shape, stored, data, at)
        record[name], at = array.astype(native), at + array.nbytes
    return record
