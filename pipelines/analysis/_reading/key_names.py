"""Keys as dimensions, under names and with labels that netCDF takes."""

import re
from typing import Any, TypeVar

import numpy as np
import xarray as xr

_Labelled = TypeVar("_Labelled", xr.Dataset, xr.DataArray)


def dimension_name(key: str) -> str:
    """netCDF forbids slashes, control characters, punctuation in front and a space at the end."""
    name = re.sub(r"[\x00-\x1f\x7f]", " ", key).replace("/", ".").lstrip("+").strip()
    return name if re.match(r"\w|[^\x00-\x7f]", name) else f"_{name}"


def dimension_of(values: xr.DataArray | xr.Dataset, key: Any) -> Any:
    """The dimension that a key means, however it is spelled; the key itself if there is none."""
    if not isinstance(key, str) or key in values.dims:
        return key
    names = (dimension_name(key), dimension_name(key.rpartition("@")[2]))
    return next((name for name in names if name in values.dims), key)


def saveable(values: _Labelled) -> _Labelled:
    """Labels of mixed types keep their types in memory, and are saved as text."""
    for coordinate in values.coords.values():
        labels = coordinate.variable
        if labels.dtype == object and len(set(map(type, labels.values.flat))) > 1:
            labels.encoding["dtype"] = np.array([str(label) for label in labels.values.flat]).dtype
    return values
