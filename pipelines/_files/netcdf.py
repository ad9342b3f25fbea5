"""The one door to netCDF files."""

import mmap
import os
import re
import struct
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr
from xarray.backends.netCDF4_ import NETCDF4_PYTHON_LOCK, NetCDF4DataStore

from paretoloom._files.atomic import replacing, unwritable
from paretoloom._files.earlier import whereabouts
from paretoloom.components.arrays import AnyArray
from paretoloom.components.errors import InputError

RESULT_NAME = "result.nc"
FORMAT_VERSION = 1
_HEAP_MARK = b"GCOL\x01\0\0\0"
# A heap and each object in it start with sixteen bytes, of which the last eight are a size.
_HEAP_HEADER = struct.Struct("<H6xQ")
# netCDF reads these as Windows paths or URLs, and xarray shortens ".." without regard to links.
_MISREAD = re.compile(r"[\\#?]|/\.\./|^/cygdrive/")

# netCDF-C is not safe on threads, even for different files. This is xarray's own lock, so it
# also holds off the user's reads through xarray. It is not re-entrant: hence `lock=False` below.
_LOCK: Any = NETCDF4_PYTHON_LOCK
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


def load_result(path: Path) -> xr.Dataset:
    with _access(path) as name:
        return xr.load_dataset(name, engine="netcdf4", lock=False)


def read_attributes(path: Path) -> dict[str, Any]:
    with _opened(path) as file:
        return {name: file.getncattr(name) for name in file.ncattrs()}


def open_result(
    path: Path, needed_now: Callable[[str, tuple[str, ...]], bool]
) -> tuple[dict[str, Any], dict[str, StoredArray], dict[str, AnyArray]]:
    """The attributes, every variable unread, and the values of those that `needed_now` picks.

    A variable that is read later comes from this very file, even if it has been set aside.
    """
    while True:
        real = Path(os.path.realpath(path))
        stamp, variables, values = _stamp(real), {}, {}
        with _opened(path) as file:
            attrs = {name: file.getncattr(name) for name in file.ncattrs()}
            _check_version(path, attrs)
            for name, stored in file.variables.items():
                dims = stored.dimensions
                dtype = np.dtype(object if stored.dtype is str else stored.dtype)
                read = partial(_read_variable, real, stamp, name)
                variables[name] = StoredArray(dims, stored.shape, dtype, read)
                if needed_now(name, dims):
                    values[name] = np.asarray(stored[...], dtype=dtype)
        if _stamp(path) == stamp:
            return attrs, variables, values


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
    dataset: xr.Dataset, path: Path, make_room: Callable[[], object] = lambda: None
) -> None:
    # Bits and job orders shrink tenfold; reals barely do.
    encoding = {
        name: {"zlib": True, "complevel": 1}
        for name in ("x", "archive_x", "evaluated_x")
        if name in dataset and dataset[name].dtype.kind == "i" and dataset[name].size
    }
    # Without a checksum, a damaged byte would be read as a wrong value.
    for name, variable in dataset.data_vars.items():
        if variable.dtype.kind in "fi" and variable.ndim and variable.size:
            encoding.setdefault(str(name), {})["fletcher32"] = True
    with replacing(path, make_room) as temporary, _access(temporary) as target:
        # `to_netcdf` would hold the lock for some of its calls only.
        store = NetCDF4DataStore.open(target, mode="w", lock=False)  # type: ignore[no-untyped-call]
        with store:
            dataset.dump_to_store(store, encoding=encoding)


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
