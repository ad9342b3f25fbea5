"""Keys as dimensions: under names that netCDF takes, and selectable by Hydra's spelling too."""

import re
from collections.abc import Callable, Iterable
from functools import cache, wraps
from typing import Any, TypeVar

import numpy as np
import xarray as xr

from paretoloom._config import catalog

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


def accept_spellings(keys: Iterable[str]) -> None:
    """If one of the keys has a second spelling, let `sel`, `isel` and `[]` take that too."""
    if any(key != dimension_name(key) or _is_group(key.replace(".", "/")) for key in keys):
        _extend_xarray()


def _is_group(key: str) -> bool:
    return "/" in key and key in catalog.groups()


@cache
def _extend_xarray() -> None:
    """xarray has no aliases, and cannot save a coordinate with a slash in its name.

    So its methods are wrapped. Only a call that names no existing key is changed.
    """
    kinds: tuple[Any, ...] = (xr.Dataset, xr.DataArray)
    for kind in kinds:
        kind.sel, kind.isel = _selecting(kind.sel), _selecting(kind.isel)
        kind.__getitem__ = _looking_up(kind.__getitem__)


def _selecting(select: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(select)
    def by_any_spelling(self: Any, indexers: Any = None, *more: Any, **named: Any) -> Any:
        if isinstance(indexers, dict):
            indexers = _respelled(self, indexers)
        return select(self, indexers, *more, **_respelled(self, named))

    return by_any_spelling


def _respelled(values: xr.DataArray | xr.Dataset, given: dict[Any, Any]) -> dict[Any, Any]:
    found = {k if k in values.coords else dimension_of(values, k): v for k, v in given.items()}
    return found if len(found) == len(given) else given  # xarray refuses a key named twice


def _looking_up(look_up: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(look_up)
    def by_any_spelling(self: Any, key: Any) -> Any:
        try:
            return look_up(self, key)
        except KeyError:
            if (dim := dimension_of(self, key)) is key:
                raise
            return look_up(self, dim)

    return by_any_spelling
