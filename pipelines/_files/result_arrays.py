"""A result before it becomes a dataset. The command writes it without ever importing xarray."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np

from paretoloom.components.arrays import AnyArray

if TYPE_CHECKING:
    import xarray as xr


class PlainVariable(NamedTuple):
    dims: tuple[str, ...]
    values: AnyArray
    attrs: Mapping[str, Any]


@dataclass(frozen=True)
class ResultArrays:
    """The arguments of `xarray.Dataset`."""

    variables: Mapping[str, Any]
    coords: Mapping[str, Any]
    attrs: dict[str, Any]

    @cached_property
    def plain(self) -> dict[str, PlainVariable] | None:
        """The variables and coordinates, or None if xarray must check or convert any of them."""
        found: dict[str, PlainVariable] = {}
        sizes: dict[str, int] = {}
        for name, given in (*self.variables.items(), *self.coords.items()):
            if name in found or (variable := _plain(name, given)) is None:
                return None
            for dim, size in zip(variable.dims, variable.values.shape, strict=True):
                if sizes.setdefault(dim, size) != size:
                    return None
            found[name] = variable
        labels = (found[dim].dims == (dim,) for dim in sizes if dim in found)
        return found if all(labels) else None


Result: TypeAlias = "ResultArrays | xr.Dataset"


def as_dataset(result: Result) -> "xr.Dataset":
    import xarray as xr

    if not isinstance(result, ResultArrays):
        return result
    if result.plain is not None:
        with suppress(AttributeError, TypeError):  # a later xarray may lack this private method
            return _unchecked(result, result.plain)
    return xr.Dataset(result.variables, result.coords, result.attrs)


def _plain(name: str, given: Any) -> PlainVariable | None:
    if type(given) is not tuple or len(given) not in (2, 3) or not str(name).isidentifier():
        return None
    dims, values = (given[0],) if isinstance(given[0], str) else tuple(given[0]), given[1]
    if type(values) is not np.ndarray or not 0 < values.ndim == len(set(dims)) == len(dims):
        return None
    if values.dtype.hasobject:
        is_usual = dims != (name,) and set(map(type, values.flat)) == {str}
    else:
        is_usual = values.dtype.isnative and values.dtype.char in "bBhHiIlLqQfdU"
    return PlainVariable(dims, values, given[2] if given[2:] else {}) if is_usual else None


def _unchecked(result: ResultArrays, plain: Mapping[str, PlainVariable]) -> "xr.Dataset":
    """xarray's constructor aligns and merges, which takes as long as a short run."""
    import xarray as xr

    variables: dict[Any, xr.Variable] = {}
    indexes: dict[Any, xr.Index] = {}
    sizes: dict[Any, int] = {
        dim: one.values.shape[axis] for one in plain.values() for axis, dim in enumerate(one.dims)
    }
    for name, (dims, values, attrs) in plain.items():
        if dims == (name,):
            indexes[name] = _index(name, values)
            variables |= indexes[name].create_variables()
            variables[name].attrs = dict(attrs)
        else:
            variables[name] = xr.Variable(dims, values, attrs or None, fastpath=True)
    coordinates: set[Any] = {*result.coords, *indexes}
    return xr.Dataset._construct_direct(variables, coordinates, sizes, dict(result.attrs), indexes)


def _index(name: str, labels: AnyArray) -> "xr.Index":
    import pandas as pd
    from xarray.indexes import PandasIndex

    if labels.dtype.kind in "iu":
        index = pd.Index(labels, name=name, copy=True)
    else:
        # Even an index can be changed: `frame.index.name = ...` reaches it through `to_pandas`.
        index = _converted(name, labels.dtype, labels.tobytes()).copy(deep=True)
    return PandasIndex(index, name, labels.dtype, fastpath=True)


@lru_cache(maxsize=32)
def _converted(name: str, dtype: np.dtype[Any], labels: bytes) -> Any:
    from xarray.indexes import PandasIndex

    return PandasIndex(np.frombuffer(labels, dtype).copy(), name, dtype).index
