"""What netCDF finds in a file. A guarded process may run this, so it imports little."""

import math
from collections.abc import Collection
from pathlib import Path
from typing import Any

import numpy as np

from paretoloom._files.guarded import Requester
from paretoloom._files.result_index import Contents, IndexEntry

# Opening reads the descriptions alone, which are a small part of a large file.
_MOST_BYTES_TO_OPEN = 2**28
_BYTES_PER_TEXT = 200


def read_contents(requester: Requester, name: str) -> Contents:
    """The requester is shown the dimensions of each variable, and names those to be read."""
    size = Path(name).stat().st_size
    with _opened(requester, name, size) as file:
        wanted = requester.ask({key: stored.dimensions for key, stored in file.variables.items()})
        requester.allow(size + sum(_size(file.variables[key]) for key in wanted))
        return contents_of(file, wanted)


def read_through(requester: Requester, name: str) -> None:
    """Touch all that xarray will."""
    size = Path(name).stat().st_size
    with _opened(requester, name, size) as file:
        _attributes(file)
        for stored in file.variables.values():
            requester.allow(size + _size(stored))
            _attributes(stored)
            stored[...]


def contents_of(file: Any, wanted: Collection[str]) -> Contents:
    entries = {}
    for name, stored in file.variables.items():
        dtype = np.dtype(object if stored.dtype is str else stored.dtype)
        values = np.asarray(stored[...], dtype=dtype) if name in wanted else None
        shape = stored.shape if values is None else values.shape
        entries[name] = IndexEntry(stored.dimensions, shape, dtype, values)
    return _attributes(file), entries


def _opened(requester: Requester, name: str, size: int) -> Any:
    import netCDF4

    requester.allow(min(size, _MOST_BYTES_TO_OPEN))
    file = netCDF4.Dataset(name)
    file.set_auto_mask(False)
    return file


def _attributes(owner: Any) -> dict[str, Any]:
    return {name: owner.getncattr(name) for name in owner.ncattrs()}


def _size(stored: Any) -> int:
    each = _BYTES_PER_TEXT if stored.dtype is str else stored.dtype.itemsize
    return int(each * math.prod(stored.shape))
