"""Designs as the columns of a table, with items, jobs, variables and categories by name."""

import json
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args

import numpy as np
import pandas as pd
import xarray as xr

from paretoloom._problems.evaluations import STATUSES
from paretoloom._problems.labels import categories_of, label_texts
from paretoloom.components.arrays import AnyArray

Labels = Mapping[Hashable, Any]
# In the order of a table of evaluated designs.
Role = Literal["place", "variable", "objective", "constraint", "output", "record"]
ROLES: tuple[Role, ...] = get_args(Role)


@dataclass(frozen=True)
class Column:
    title: str
    values: AnyArray
    role: Role
    unit: str = ""
    #: Every label of a category, in the problem's order.
    labels: Sequence[Any] = ()
    #: Whether the problem searches it on a log scale.
    log: bool = False


def design_columns(
    part: xr.Dataset, labels: Labels, layout: str, *, for_file: bool, as_evaluated: bool
) -> list[Column]:
    """The designs along `solution`. A file has no types, so its labels become distinct texts.

    `as_evaluated` puts the variables first, and numbers each design by its place in the run.
    """
    count = part.sizes["solution"]
    columns = [Column(str(key), np.repeat([v], count), "place") for key, v in labels.items()]
    if not as_evaluated:
        columns.append(Column("solution", np.arange(count), "place"))
    for title, names in (("run", ("from_run", "run")), ("evaluation", ("from_evaluation",))):
        if found := next((name for name in names if name in part), None):
            columns.append(Column(title, np.broadcast_to(part[found].values, count), "place"))
    columns += _named(part, "f", "objective", "objective")
    details = [*_constraints(part), *_outputs(part), *_records(part)]
    variables, repeats = _variables(part, layout, for_file)
    if repeats is None:
        columns += variables + details
    else:
        columns = [replace(c, values=np.repeat(c.values, repeats)) for c in columns + details]
        columns += variables
    if as_evaluated:
        columns.sort(key=lambda column: ROLES.index(column.role))
    return uniquely_titled(columns)


def uniquely_titled(columns: Sequence[Column]) -> list[Column]:
    """A variable may be called `run`, or like an objective; the later title gains an underscore."""
    titled: dict[str, Column] = {}
    for column in columns:
        unique = column.title
        while unique in titled:
            unique += "_"
        titled[unique] = replace(column, title=unique)
    return list(titled.values())


def frame(columns: Sequence[Column]) -> pd.DataFrame:
    def series(values: AnyArray) -> Any:
        # Left to itself, pandas turns None among texts into NaN, and datetimes into its own.
        is_mixed = values.dtype == object and any(not isinstance(value, str) for value in values)
        return pd.Series(values, dtype=object) if is_mixed else values

    return pd.DataFrame({column.title: series(column.values) for column in columns})


def encoding_of(part: xr.Dataset) -> str:
    return str(part["encoding"].values if "encoding" in part else part.attrs.get("encoding"))


def _named(part: xr.Dataset, name: str, dim: str, role: Role) -> list[Column]:
    if name not in part:
        return []
    values = part[name].transpose(dim, "solution").values
    listed = zip(part[dim].values.tolist(), values, _notes(part, f"{dim}_unit", dim), strict=True)
    return [Column(str(title), column, role, unit) for title, column, unit in listed]


def _notes(part: xr.Dataset, name: str, dim: str) -> list[str]:
    return [*map(str, part[name].values)] if name in part.variables else [""] * part.sizes[dim]


def _constraints(part: xr.Dataset) -> list[Column]:
    """Where the single constraints were not stored, their summed violation stands in."""
    columns = _named(part, "g", "constraint", "constraint")
    if "violation" in part:
        violation = part["violation"].values
        infeasible = np.isfinite(violation) & (violation > 0)
        explained = np.any([column.values > 0 for column in columns], axis=0)
        if (infeasible & ~explained).any():
            values = np.where(np.isfinite(violation), violation, np.nan)
            columns.append(Column("violation", values, "output"))
    return columns


def _outputs(part: xr.Dataset) -> list[Column]:
    """In a sweep, an output may be a number in one job and text in another."""
    columns = {c.title: c for c in _named(part, "numbers", "number_output", "output")}
    for column in _named(part, "texts", "text_output", "output"):
        if column.title not in columns or (column.values != "").any():
            columns[column.title] = column
    return list(columns.values())


def _records(part: xr.Dataset) -> Iterator[Column]:
    if "status" not in part:
        return
    statuses = np.array(STATUSES, object)[part["status"].values.astype(np.intp)]
    yield Column("status", statuses, "record", labels=STATUSES)
    errors = part["error"].values if "error" in part else np.full(len(statuses), "")
    yield Column("error", errors.astype(object), "record")
    yield Column("seconds", part["duration"].values, "record")


def _variables(
    part: xr.Dataset, layout: str, for_file: bool
) -> tuple[list[Column], int | list[int] | None]:
    """The variables' columns, and in the long layout how many rows each design takes."""
    x = part["x"].transpose("solution", "variable").values
    names = np.array(part["variable"].values.tolist(), dtype=object)
    encoding = encoding_of(part)
    if encoding == "binary" and layout != "wide":
        lists, title = [names[row != 0] for row in x], "items"
    elif encoding == "permutation":
        lists, title = list(names[x.astype(np.intp)]), "order"
    else:
        columns = _by_variable(part, x, names, for_file)
        if layout != "long":
            return columns, None
        stacked = np.array([column.values.astype(object) for column in columns]).T.ravel()
        cells = {"variable": np.tile(names, len(x)), "value": stacked}
        return [Column(title, values, "variable") for title, values in cells.items()], len(names)

    if layout == "compact":
        return [Column(title, np.fromiter(map(tuple, lists), object, len(x)), "variable")], None
    if layout == "wide":
        places = enumerate(np.transpose(lists), 1)
        return [Column(f"position {i}", values, "variable") for i, values in places], None
    # A solution that chooses nothing keeps one row.
    lists = [chosen if len(chosen) else np.array([None]) for chosen in lists]
    columns = [Column("item", np.concatenate(lists), "variable")]
    if encoding == "permutation":
        positions = np.tile(np.arange(1, len(names) + 1), len(x))
        columns.insert(0, Column("position", positions, "variable"))
    return columns, [len(chosen) for chosen in lists]


def _by_variable(part: xr.Dataset, x: AnyArray, names: AnyArray, for_file: bool) -> list[Column]:
    """A column for each variable, with labels in place of the codes of categories."""
    categories = categories_of(part.attrs)
    integers = set(json.loads(part.attrs.get("integers", "[]")))
    columns = []
    units, scales = (_notes(part, note, "variable") for note in ("unit", "variable_scale"))
    for name, values, unit, scale in zip(names, x.T, units, scales, strict=True):
        labels: Sequence[Any] = categories.get(str(name), ())
        if labels:
            if for_file and not _are_distinct_numbers(labels):
                labels = label_texts(labels)
            values = np.fromiter(labels, object, len(labels))[values.astype(np.intp)]
        elif str(name) in integers:
            values = values.astype(np.int64)
        title = name if isinstance(name, str) else f"x{name}"
        columns.append(Column(title, values, "variable", unit, labels, scale == "log"))
    return columns


def _are_distinct_numbers(labels: Sequence[Any]) -> bool:
    return {int, float}.issuperset(map(type, labels)) and len(set(labels)) == len(labels)
