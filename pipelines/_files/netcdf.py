"""The one door to netCDF files."""

import mmap
import struct
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from paretoloom._files.atomic import replacing
from paretoloom.components.arrays import AnyArray
from paretoloom.components.errors import InputError

if TYPE_CHECKING:
    import xarray as xr

RESULT_NAME = "result.nc"
FORMAT_VERSION = 1
_HEAP_MARK = b"GCOL\x01\0\0\0"
# A heap and each object in it start with sixteen bytes, of which the last eight are a size.
_HEAP_HEADER = struct.Struct("<H6xQ")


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

    return xr.load_dataset(path, engine="netcdf4")


def read_attributes(path: Path) -> dict[str, Any]:
    with _opened(path) as file:
        return {name: file.getncattr(name) for name in file.ncattrs()}


def open_result(
    path: Path, needed_now: Callable[[str, tuple[str, ...]], bool]
) -> tuple[dict[str, Any], dict[str, StoredArray], dict[str, AnyArray]]:
    """The attributes, every variable unread, and the values of those that `needed_now` picks."""
    variables, values = {}, {}
    with _opened(path) as file:
        attrs = {name: file.getncattr(name) for name in file.ncattrs()}
        _check_version(path, attrs)
        for name, stored in file.variables.items():
            dims = stored.dimensions
            dtype = np.dtype(object if stored.dtype is str else stored.dtype)
            read = partial(_read_variable, path.absolute(), name)
            variables[name] = StoredArray(dims, stored.shape, dtype, read)
            if needed_now(name, dims):
                values[name] = np.asarray(stored[...], dtype=dtype)
    return attrs, variables, values


def write_result(dataset: "xr.Dataset", path: Path) -> None:
    # Bits and job orders shrink tenfold; reals barely do.
    encoding = {
        name: {"zlib": True, "complevel": 1}
        for name in ("x", "archive_x")
        if name in dataset and dataset[name].dtype.kind == "i" and dataset[name].size
    }
    # Without a checksum, a damaged byte would be read as a wrong value.
    for name, variable in dataset.data_vars.items():
        if variable.dtype.kind in "fi" and variable.ndim and variable.size:
            encoding.setdefault(str(name), {})["fletcher32"] = True
    with replacing(path) as temporary:
        dataset.to_netcdf(temporary, engine="netcdf4", encoding=encoding)


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    import netCDF4

    try:
        _check_string_heaps(path)
        with netCDF4.Dataset(path.absolute()) as file:
            file.set_auto_mask(False)
            yield file
    except InputError:
        raise
    except (OSError, RuntimeError, ValueError, KeyError, AttributeError, IndexError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(
            f"{path} is damaged or cannot be read ({reason}); copy it again or rerun its job"
        ) from None


def _read_variable(path: Path, name: str) -> AnyArray:
    with _opened(path) as file:
        return np.asarray(file.variables[name][...])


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
