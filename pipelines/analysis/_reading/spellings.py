"""Datasets in which a key also selects by its other spelling, such as `variation/crossover`.

xarray has no aliases, and cannot save a coordinate with a slash in its name. So a sweep with such
a key gets these subclasses. xarray's methods pass them on, and every other dataset stays plain.
"""

from collections.abc import Iterable
from typing import Any, TypeVar

import xarray as xr

from paretoloom._config import catalog
from paretoloom.analysis._reading.key_names import dimension_name, dimension_of

_Value = TypeVar("_Value")


def with_spellings(ds: xr.Dataset, keys: Iterable[str]) -> xr.Dataset:
    """`keys` are those from which the dimensions of `ds` got their names."""
    needed = any(key != dimension_name(key) or _is_group(key.replace(".", "/")) for key in keys)
    return _converted(ds) if needed else ds


def spelled_like(source: object, result: _Value) -> _Value:
    """Let what was computed from `source` take the same spellings."""
    return _converted(result) if isinstance(source, _AnySpelling) else result


def _is_group(key: str) -> bool:
    return "/" in key and key in catalog.groups()


def _converted(values: _Value) -> _Value:
    if kind := _SUBCLASSES.get(type(values)):
        values.__class__ = kind
    return values


class _AnySpelling:
    """Changes only the calls that name no existing key."""

    __slots__ = ()

    def sel(self, indexers: Any = None, *more: Any, **named: Any) -> Any:
        return self._plain().sel(self._respelled(indexers), *more, **self._respelled(named))

    def isel(self, indexers: Any = None, *more: Any, **named: Any) -> Any:
        return self._plain().isel(self._respelled(indexers), *more, **self._respelled(named))

    def reduce(self, func: Any, dim: Any = None, **options: Any) -> Any:
        """Behind `mean`, `max` and their like."""
        return self._plain().reduce(func, self._respelled(dim), **options)

    def __getitem__(self, key: Any) -> Any:
        return _converted(self._plain().__getitem__(self._respelled(key)))

    def _plain(self) -> Any:
        return super()

    def _respelled(self: Any, given: Any) -> Any:
        if isinstance(given, dict):
            found = {self._respelled(key): value for key, value in given.items()}
            return found if len(found) == len(given) else given  # xarray refuses a key named twice
        if isinstance(given, list):
            return [self._respelled(key) for key in given]
        if not isinstance(given, str):
            return given
        exists = given in self.coords or (isinstance(self, xr.Dataset) and given in self.variables)
        return given if exists else dimension_of(self, given)


# They keep xarray's names, which it prints.
class Dataset(_AnySpelling, xr.Dataset):  # type: ignore[no-untyped-call]
    __slots__ = ()


class DataArray(_AnySpelling, xr.DataArray):  # type: ignore[no-untyped-call]
    __slots__ = ()


_SUBCLASSES: dict[type, Any] = {xr.Dataset: Dataset, xr.DataArray: DataArray}
