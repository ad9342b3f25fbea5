"""Which keys of a table go into its rows, which into its columns, and what is compared."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import xarray as xr

from paretoloom.analysis._indicators.statistics import comparison_dims
from paretoloom.analysis._reading.labels import baseline_labels, instance_dims
from paretoloom.components.errors import InputError

Keys = str | Sequence[str] | None


@dataclass(frozen=True)
class Layout:
    """A table is made of lines, in each of which the same configurations stand side by side."""

    lines: list[Hashable]  # the keys that name a line
    rivals: list[Hashable]  # the keys that name a configuration within it
    lines_are_rows: bool
    compared_within: list[Hashable]


def layout_of(
    values: xr.DataArray, rows: Keys, columns: Keys, baseline: Mapping[str, Any] | str | None
) -> Layout:
    keys = [dim for dim in values.dims if dim != "run"]
    implied = comparison_dims(values, None)
    of_problem = [dim for dim in keys if dim in implied or _is_of_problem(dim)]
    fixed = set() if baseline is None else set(baseline_labels(values, baseline))
    down = _named(values, rows, "rows", of_problem)
    across = _named(values, columns, "columns", None)
    if both := [dim for dim in down if dim in across]:
        raise InputError(f"{both[0]} cannot be in both rows and columns")
    rest = [dim for dim in keys if dim not in (*down, *across)]
    if "problem" in _listed(rows) or not set(down).isdisjoint(of_problem):
        by_row = True
        across = across or [dim for dim in rest if dim not in of_problem]
    else:
        across = across if rows is None else across + rest
        left = [dim for dim in keys if dim not in (*across, *of_problem) and values.sizes[dim] > 1]
        # Otherwise no column would have anything to compare.
        by_row = set(across).isdisjoint(of_problem) and bool(across)
        by_row &= not left or bool(fixed and fixed <= set(across))
    if by_row:
        lines = [dim for dim in keys if dim not in across or dim in implied]
        lines.sort(key=lambda dim: (dim != "problem", dim not in of_problem))
    else:
        lines = list(dict.fromkeys([*across, *implied]))
    rivals = [dim for dim in keys if dim not in lines]
    return Layout(lines, rivals, by_row, [dim for dim in lines if dim not in fixed])


def has_more_instances(values: xr.DataArray) -> bool:
    """Whether there are values for more instances than configurations."""
    instances = [dim for dim in instance_dims(values) if dim != "reference"]
    rivals = [dim for dim in values.dims if dim not in (*comparison_dims(values, None), "run")]
    known = values.notnull()

    def count(dims: list[Hashable]) -> int:
        return int(known.any([dim for dim in values.dims if dim not in dims]).sum())

    return count(instances) > count(rivals)


def _is_of_problem(dim: Hashable) -> bool:
    return str(dim).partition(".")[0] == "problem"


def _listed(given: Keys) -> list[Any]:
    return list(given) if isinstance(given, list | tuple) else [] if given is None else [given]


def _named(
    values: xr.DataArray, given: Keys, what: str, of_problem: list[Hashable] | None
) -> list[Hashable]:
    """For rows, `problem` stands for all keys of the problem, and `configuration` for the rest."""
    found: list[Hashable] = []
    for name in _listed(given):
        if of_problem is not None and name == "problem":
            found += of_problem
        elif of_problem is not None and name == "configuration" and name not in values.dims:
            found += [dim for dim in values.dims if dim not in (*of_problem, "run")]
        else:
            try:
                found.append(comparison_dims(values, [name])[0])
            except InputError as error:
                raise InputError(f"{what}: {error}") from None
    return list(dict.fromkeys(found))
