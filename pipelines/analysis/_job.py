"""One result as the sweep sees it: its shape now, its large arrays when they are asked for."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from paretoloom._engine.dataset import FORMAT_VERSION
from paretoloom.analysis._string_heaps import check_string_heaps
from paretoloom.components.errors import InputError

# Objective values beyond this are read again when needed, so memory stops growing with the sweep.
CACHE_BYTES = 256 * 2**20
SET_DIMS = {"solution", "member", "point", "variable"}
# Read while opening, so that a damaged file is found then and not halfway through a report.
CHECKED = {"f", "violation", "archive_f"}
LAYOUT = {
    "f": {"run", "solution", "objective"},
    "violation": {"run", "solution"},
    "archive_f": {"run", "member", "objective"},
    "history_f": {"run", "step", "point", "objective"},
    "history_evaluations": {"run", "step"},
}

Label = str | int | float | bool


@dataclass(frozen=True, slots=True)
class Stored:
    dims: tuple[str, ...]
    shape: tuple[int, ...]
    dtype: np.dtype[Any]
    read: Callable[[], NDArray[Any]]

    @classmethod
    def of(cls, dims: tuple[Any, ...], values: NDArray[Any]) -> "Stored":
        return cls(dims, values.shape, values.dtype, partial(np.asarray, values))


@dataclass
class Job:
    name: str
    variables: dict[str, Stored]
    coords: dict[str, NDArray[Any]]
    senses: list[str]
    attrs: dict[str, Any]
    labels: dict[str, Label] = field(default_factory=dict)
    #: Settings that the result records although they were not typed.
    implied: dict[str, Label] = field(default_factory=dict)


@dataclass
class Cache:
    """How many more bytes of objective values may stay in memory."""

    room: int = CACHE_BYTES


def job_from_file(path: Path, cache: Cache) -> Job:
    variables = {}
    with _opened(path) as file:
        attrs = {name: file.getncattr(name) for name in file.ncattrs()}
        _check_version(str(path), attrs)
        for name, stored in file.variables.items():
            dims = stored.dimensions
            dtype = np.dtype(object if stored.dtype is str else stored.dtype)
            lazy = Stored(dims, stored.shape, dtype, partial(_read, path.absolute(), name))
            if name in CHECKED:
                values = stored[...]
                cache.room -= values.nbytes
                variables[name] = Stored.of(dims, values) if cache.room >= 0 else lazy
            elif dims == (name,) or not (SET_DIMS & set(dims) or name.startswith("instance_")):
                variables[name] = Stored.of(dims, np.asarray(stored[...], dtype=dtype))
            else:
                variables[name] = lazy
    return _job(str(path), variables, attrs)


def job_from_dataset(ds: xr.Dataset, name: str) -> Job:
    if "f" in ds and ds["f"].ndim > 3:
        raise InputError(f"{name} is a sweep already; give its folder or its single results")
    if "run" not in ds.dims:
        raise InputError(f"{name} has no dimension run; select runs with a list, as in run=[1]")
    variables = {str(key): Stored.of(v.dims, v.values) for key, v in ds.variables.items()}
    variables.pop("present", None)
    return _job(name, variables, dict(ds.attrs))


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    import netCDF4

    try:
        check_string_heaps(path)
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


def _read(path: Path, name: str) -> NDArray[Any]:
    with _opened(path) as file:
        return np.asarray(file.variables[name][...])


def _check_version(name: str, attrs: Mapping[str, Any]) -> None:
    version = attrs.get("format_version")
    if not isinstance(version, int | np.integer):
        raise InputError(f"{name} is not a paretoloom result: it has no format_version")
    if version > FORMAT_VERSION:
        raise InputError(
            f"{name} has format version {version}, written by paretoloom "
            f"{attrs.get('paretoloom_version', 'of a later date')}; this one reads up to "
            f"{FORMAT_VERSION}, so upgrade paretoloom"
        )


def _job(name: str, variables: dict[str, Stored], attrs: dict[str, Any]) -> Job:
    def refuse(cause: str) -> InputError:
        return InputError(f"{name} is not a whole paretoloom result: {cause}; rerun its job")

    for required in ("f", "run", "objective", "sense"):
        if required not in variables:
            raise refuse(f"it has no {required}")
    for key, dims in LAYOUT.items():
        stored = variables.get(key)
        if stored and (set(stored.dims) != dims or stored.dtype.kind not in "fiu"):
            raise refuse(f"{key} must hold numbers along {', '.join(sorted(dims))}")
    senses = [str(sense) for sense in np.ravel(variables.pop("sense").read())]
    coords = {k: variables.pop(k).read() for k in list(variables) if variables[k].dims == (k,)}
    for dim in ("run", "objective"):
        if dim not in coords or not 0 < len(set(coords[dim].tolist())) == len(coords[dim]):
            raise refuse(f"its {dim} labels are missing or repeated")
    if coords["run"].dtype.kind not in "iu":
        raise refuse("its run labels are not whole numbers")
    if len(senses) != len(coords["objective"]) or not set(senses) <= {"min", "max"}:
        raise refuse("sense must be min or max for each objective")
    coords["objective"] = coords["objective"].astype(str)
    return Job(name, variables, coords, senses, attrs)
