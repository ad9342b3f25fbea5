"""The one door to netCDF files."""

import math
import mmap
import os
import re
import struct
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from paretoloom._files.atomic import replacing, unwritable
from paretoloom._files.earlier import whereabouts
from paretoloom._files.result_arrays import PlainVariable, Result, ResultArrays, as_dataset
from paretoloom._files.result_index import MAX_BYTES, IndexEntry, append_index, read_index
from paretoloom.components.arrays import AnyArray
from paretoloom.components.errors import InputError

if TYPE_CHECKING:
    import xarray as xr

RESULT_NAME = "result.nc"
FORMAT_VERSION = 1
_CHUNK_BYTES = 2**18
_HEAP_MARK = b"GCOL\x01\0\0\0"
# A heap and each object in it start with sixteen bytes, of which the last eight are a size.
_HEAP_HEADER = struct.Struct("<H6xQ")
# netCDF reads these as Windows paths or URLs, and xarray shortens ".." without regard to links.
_MISREAD = re.compile(r"[\\#?]|/\.\./|^/cygdrive/")


class _Lock:
    """netCDF-C is not safe on threads, even for different files.

    Once xarray is imported, its lock is taken too, which holds off the user's reads through
    xarray. That one is not re-entrant: hence `lock=False` below.
    """

    def __init__(self) -> None:
        self._own = threading.Lock()
        self._theirs: Any = None

    def acquire(self) -> None:
        theirs = getattr(sys.modules.get("xarray.backends.netCDF4_"), "NETCDF4_PYTHON_LOCK", None)
        self._own.acquire()
        try:
            if theirs is not None:
                theirs.acquire()
        except BaseException:
            self._own.release()
            raise
        self._theirs = theirs

    def release(self, *_: object) -> None:
        if self._theirs is not None:
            self._theirs.release()
        self._own.release()

    __enter__, __exit__ = acquire, release


_LOCK = _Lock()
if hasattr(os, "register_at_fork"):
    # A child must inherit neither a held lock nor a library that is halfway through a call.
    os.register_at_fork(
        before=_LOCK.acquire, after_in_parent=_LOCK.release, after_in_child=_LOCK.release
    )

# Tells a file from any other that takes its name.
_Stamp = tuple[int, int, int] | None


@dataclass(frozen=True, slots=True)
class StoredArray:
    dims: tuple[str, ...]
    shape: tuple[int, ...]
    dtype: np.dtype[Any]
    read: Callable[[], AnyArray]

    @classmethod
    def of(cls, dims: tuple[Any, ...], values: AnyArray) -> "StoredArray":
        return cls(dims, values.shape, values.dtype, partial(np.asarray, values))


def load_result(path: Path) -> "xr.Dataset":
    import xarray as xr

    with _access(path) as name:
        return xr.load_dataset(name, engine="netcdf4", lock=False)


def read_attributes(path: Path) -> dict[str, Any]:
    with _opened(path) as file:
        return _attributes(file)


def open_result(
    path: Path, needed_now: Callable[[str, tuple[str, ...]], bool]
) -> tuple[dict[str, Any], dict[str, StoredArray], dict[str, AnyArray]]:
    """The attributes, every variable unread, and the values of those that `needed_now` picks.

    A variable that is read later comes from this very file, even if it has been set aside.
    """
    while True:
        real = Path(os.path.realpath(path))
        stamp = _stamp(real)
        if (found := read_index(path, needed_now)) is None:
            with _opened(path) as file:
                _check_version(path, attrs := _attributes(file))
                found = attrs, _entries(file, needed_now)
        _check_version(path, found[0])
        if _stamp(path) == stamp:
            break
    attrs, entries = found
    variables = {
        name: StoredArray(dims, shape, dtype, partial(_read_variable, real, stamp, name))
        for name, (dims, shape, dtype, _) in entries.items()
    }
    return attrs, variables, {n: e.values for n, e in entries.items() if e.values is not None}


def _attributes(file: Any) -> dict[str, Any]:
    return {name: file.getncattr(name) for name in file.ncattrs()}


def _entries(file: Any, needed: Callable[[str, tuple[str, ...]], bool]) -> dict[str, IndexEntry]:
    entries = {}
    for name, stored in file.variables.items():
        dims, dtype = stored.dimensions, np.dtype(object if stored.dtype is str else stored.dtype)
        values = np.asarray(stored[...], dtype=dtype) if needed(name, dims) else None
        entries[name] = IndexEntry(
            dims, stored.shape if values is None else values.shape, dtype, values
        )
    return entries


def check_takes_results(folder: Path) -> None:
    """Find out before the run whether netCDF can write here."""
    import netCDF4

    try:
        with (
            tempfile.TemporaryDirectory(prefix=".", dir=folder) as scratch,
            _access(Path(scratch, RESULT_NAME)) as name,
        ):
            netCDF4.Dataset(name, "w").close()
    except (OSError, RuntimeError, ValueError) as error:
        raise unwritable(folder, error) from None


def write_result(
    result: Result, path: Path, make_room: Callable[[], object] = lambda: None
) -> None:
    import netCDF4

    plain = result.plain if isinstance(result, ResultArrays) else None
    dataset = None if plain else as_dataset(result)
    with replacing(path, make_room) as temporary:
        with _access(temporary) as target, netCDF4.Dataset(target, "w") as file:
            if plain:
                _write_plain(file, plain, set(result.coords), result.attrs)
            else:
                _write_through_xarray(file, dataset)
            listed = _listed(file, plain) if plain else None
        if listed is not None:
            append_index(temporary, *listed)


def _encoding(name: str, values: Any) -> dict[str, Any]:
    """Of a variable that is no coordinate."""
    if values.dtype.kind not in "fi" or not (values.ndim and values.size):
        return {}
    # Without a checksum, a damaged byte would be read as a wrong value.
    encoding: dict[str, Any] = {"fletcher32": True}
    # Bits and job orders shrink tenfold; reals barely do.
    if name in ("x", "archive_x", "evaluated_x") and values.dtype.kind == "i":
        encoding |= {"zlib": True, "complevel": 1}
    # Chunks that fit the processor's cache are written twice as fast as netCDF's own large ones.
    if name.startswith("evaluated_") and values.ndim > 1:
        runs, rows, *rest = values.shape
        if (pieces := math.ceil(values.nbytes / runs / _CHUNK_BYTES)) > 1:
            encoding["chunksizes"] = (1, math.ceil(rows / pieces), *rest)
    return encoding


def _write_plain(
    file: Any, variables: Mapping[str, PlainVariable], coords: set[Any], attrs: Mapping[str, Any]
) -> None:
    """The file that xarray would write, in a third of the time."""
    notes = {name for name in coords if variables[name].dims != (name,)}
    unattached = set(notes)
    for name, (dims, values, own_attrs) in variables.items():
        for dim, size in zip(dims, values.shape, strict=True):
            if dim not in file.dimensions:
                file.createDimension(dim, size)
        is_data = name not in coords and dims != (name,)
        stored = file.createVariable(
            name,
            str if values.dtype.kind in "OU" else values.dtype,
            dims,
            fill_value=np.nan if values.dtype.kind == "f" else None,
            **(_encoding(name, values) if is_data else {}),
        )
        attached = sorted(n for n in notes if is_data and {*variables[n].dims} <= {*dims})
        unattached.difference_update(attached)
        stored.setncatts({**own_attrs, **({"coordinates": " ".join(attached)} if attached else {})})
    file.setncatts(
        {**attrs, **({"coordinates": " ".join(sorted(unattached))} if unattached else {})}
    )
    file.set_auto_maskandscale(False)
    for name, (_, values, _) in variables.items():
        if values.size:
            file.variables[name][...] = (
                values.astype(object) if values.dtype.kind == "U" else values
            )


def _write_through_xarray(file: Any, dataset: Any) -> None:
    from xarray.backends import NetCDF4DataStore

    encoding = {name: _encoding(name, variable) for name, variable in dataset.data_vars.items()}
    # `to_netcdf` would hold the lock for some of its calls only.
    store = NetCDF4DataStore(file, lock=False)  # type: ignore[no-untyped-call]
    dataset.dump_to_store(store, encoding={name: own for name, own in encoding.items() if own})


def _listed(
    file: Any, variables: Mapping[str, PlainVariable]
) -> tuple[dict[str, Any], dict[str, IndexEntry]]:
    """What the index notes. Text is read back, so that it is just as netCDF gives it."""
    texts = {name for name, one in variables.items() if one.values.dtype.kind in "OU"}
    entries = _entries(file, lambda name, dims: name in texts and len(dims) == 1)
    for name, (_, values, _) in variables.items():
        if (
            name not in texts
            and values.nbytes < MAX_BYTES
            and "zlib" not in _encoding(name, values)
        ):
            entries[name] = entries[name]._replace(values=values)
    return _attributes(file), entries


@contextmanager
def _access(path: Path) -> Iterator[str]:
    """Hold the lock, and yield a name under which netCDF finds `path`."""
    name = path.absolute().as_posix()
    if name.isprintable() and not _MISREAD.search(name):
        with _LOCK:
            yield name
        return
    with tempfile.TemporaryDirectory() as folder:
        (link := Path(folder, RESULT_NAME)).symlink_to(name)
        with _LOCK:
            yield str(link)


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    import netCDF4

    try:
        _check_string_heaps(path)
        with _access(path) as name, netCDF4.Dataset(name) as file:
            file.set_auto_mask(False)
            yield file
    except InputError:
        raise
    except (OSError, RuntimeError, ValueError, KeyError, AttributeError, IndexError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(
            f"{path} is damaged or cannot be read ({reason}); copy it again or rerun its job"
        ) from None


def _stamp(path: Path) -> _Stamp:
    with suppress(OSError):
        status = path.stat()
        return status.st_ino, status.st_size, status.st_mtime_ns
    return None


def _read_variable(path: Path, stamp: _Stamp, name: str) -> AnyArray:
    for place in whereabouts(path):
        if _stamp(place) != stamp:
            continue
        # The file may be set aside at any moment, so it is identified again afterwards.
        try:
            with _opened(place) as file:
                values = np.asarray(file.variables[name][...])
        except InputError:
            if _stamp(place) == stamp:
                raise
        if _stamp(place) == stamp:
            return values
    raise InputError(
        f"{path} was changed, moved or deleted after it was opened, so its {name} cannot be "
        "read; open it again, and call load() on a dataset that must outlive its files"
    )


def _check_version(path: Path, attrs: Mapping[str, Any]) -> None:
    version = attrs.get("format_version")
    if not isinstance(version, int | np.integer):
        raise InputError(f"{path} is not a paretoloom result: it has no format_version")
    if version > FORMAT_VERSION:
        raise InputError(
            f"{path} has format version {version}, written by paretoloom "
            f"{attrs.get('paretoloom_version', 'of a later date')}; this one reads up to "
            f"{FORMAT_VERSION}, so upgrade paretoloom"
        )


def _check_string_heaps(path: Path) -> None:
    """Raise ValueError unless the objects of each global heap lead to its end.

    HDF5 keeps strings in heaps without a checksum, and loops for ever on a zeroed part of one.
    """
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        start = 0
        while 0 <= (start := data.find(_HEAP_MARK, start)) <= len(data) - _HEAP_HEADER.size:
            end = start + _HEAP_HEADER.unpack_from(data, start)[1]
            start += _HEAP_HEADER.size
            while start + _HEAP_HEADER.size <= min(end, len(data)):
                index, size = _HEAP_HEADER.unpack_from(data, start)
                # Object 0 is the free space, whose size includes its header.
                step = _HEAP_HEADER.size + (size + 7) // 8 * 8 if index else size
                if not 0 < step <= end - start:
                    raise ValueError("its text is corrupt")
                start += step
