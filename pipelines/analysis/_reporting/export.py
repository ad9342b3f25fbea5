"""The solutions of a front as a table, with items, jobs, variables and categories by name."""

import json
import os
from collections.abc import Hashable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from paretoloom._files.atomic import write_text
from paretoloom._files.markup import csv_table
from paretoloom._problems.labels import BETWEEN_NAMES, categories_of, label_texts
from paretoloom.analysis._reading.job_folders import labels_of, list_jobs, recorded_overrides
from paretoloom.analysis._reading.opening import Result, open_results
from paretoloom.analysis._reading.pareto_front import front
from paretoloom.analysis._reading.point_sets import blocks, label_dims
from paretoloom.components import checks
from paretoloom.components.arrays import AnyArray
from paretoloom.components.errors import InputError

Labels = Mapping[Hashable, Any]

LAYOUTS = ("compact", "wide", "long")
SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t"}
DECIMAL_MARKS = {"point": ".", "comma": ","}


def solutions(result: Result, *, layout: str = "compact", each_run: bool = False) -> pd.DataFrame:
    """The front of a result, of a sweep or of their folder, or one solution chosen from it.

    The runs of a job are pooled into one front unless `each_run`. With the layout `compact`, a
    solution's chosen `items` or its `order` are one tuple of names; `wide` has a column for each
    variable or position, and `long` a row for each chosen item, position or variable.
    """
    return solution_table(result, layout, each_run, for_file=False)


def solution_table(result: Result, layout: str, each_run: bool, *, for_file: bool) -> pd.DataFrame:
    """A file has no types, so labels become text that tells them apart."""
    checks.choice("layout", layout, LAYOUTS)
    tables = [
        _table(labels, part, layout, for_file)
        for labels, job in _jobs(result)
        for part in _fronts(job, each_run)
    ]
    if not tables:
        raise InputError(
            "no run found a feasible solution, so the front is empty; the result's `violation` "
            "shows how close they came"
        )
    return pd.concat(tables, ignore_index=True)


def export(
    result: Result,
    path: str | os.PathLike[str],
    *,
    layout: str = "compact",
    each_run: bool = False,
    separator: str = "comma",
    decimal: str = "point",
) -> Path:
    """Write the table of `solutions` as CSV, in which no name can act as a formula."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path must name a file such as solutions.csv; got {path!r:.200}")
    table = solution_table(result, layout, each_run, for_file=True)
    return write_csv(csv_text(table, separator, decimal), Path(path).expanduser())


def write_csv(text: str, target: Path) -> Path:
    if target.is_dir() or target.suffix == ".nc":
        raise InputError(f"{target} is a folder or a result; name a file such as solutions.csv")
    if not target.parent.is_dir():
        raise InputError(f"the folder {target.parent} does not exist; create it or choose another")
    # Without the byte-order mark, Excel reads accents in the local code page.
    write_text(target, text, "utf-8-sig")
    return target


def csv_text(table: pd.DataFrame, separator: str, decimal: str) -> str:
    between = SEPARATORS[checks.choice("separator", separator, list(SEPARATORS))]
    mark = DECIMAL_MARKS[checks.choice("decimal", decimal, list(DECIMAL_MARKS))]

    def cell(value: Any) -> Any:
        if isinstance(value, tuple):
            return BETWEEN_NAMES.join(map(str, value))
        if isinstance(value, float) and str(value).endswith(".0"):
            return int(value)
        return None if pd.isna(value) is True else value

    rows = [table.columns, *table.itertuples(index=False, name=None)]
    return csv_table((map(cell, row) for row in rows), between, mark)


def _jobs(result: Result) -> Iterator[tuple[Labels, xr.Dataset]]:
    """Each job with the labels that tell it from the others."""
    ds = result if isinstance(result, xr.Dataset) else open_results(result)
    if "f" not in ds or "x" not in ds:
        raise InputError("this holds no decision vectors; give a paretoloom result or its folder")
    if "solution" not in ds["f"].dims:
        chosen = [name for name in ("f", "x", "violation", "from_run") if name in ds.data_vars]
        ds = ds.assign({name: ds[name].expand_dims("solution") for name in chosen})
    if "instance_digest" not in ds.coords or not ds["instance_digest"].dims:
        swept = [dim for dim in label_dims(ds) if dim != "run"]
        for at in blocks(ds, swept):
            yield {dim: ds[dim].values[i] for dim, i in at.items()}, ds.isel(at)
    elif isinstance(result, xr.Dataset):
        raise InputError(
            "these jobs solve different instances, and a joined dataset does not keep each one's "
            "names; give the sweep's folder instead"
        )
    else:
        yield from _separate_jobs(Path(result).expanduser(), label_dims(ds))


def _separate_jobs(folder: Path, swept: Sequence[Hashable]) -> Iterator[tuple[Labels, xr.Dataset]]:
    for path in list_jobs(folder).results or sorted(folder.glob("*.nc")):
        try:
            job = open_results(path)
        except InputError:
            continue  # opening the whole folder has warned of it
        typed = labels_of(recorded_overrides(path.parent))
        name = path.relative_to(folder).as_posix().removesuffix("/result.nc")
        yield {"job": name} | {key: value for key, value in typed.items() if key in swept}, job


def _fronts(job: xr.Dataset, each_run: bool) -> Iterator[xr.Dataset]:
    """The job's fronts that are not empty, each along `solution` with the run that found it."""
    if "run" not in job.dims:
        fronts = [front(job)]
    elif each_run:
        fronts = [front(job.isel(run=[i]), "run") for i in range(job.sizes["run"])]
    else:
        fronts = [front(job, "run")]
    return (part for part in fronts if part.sizes["solution"])


def _table(labels: Labels, part: xr.Dataset, layout: str, for_file: bool) -> pd.DataFrame:
    count = part.sizes["solution"]
    columns: list[tuple[Hashable, Any]] = [(key, [label] * count) for key, label in labels.items()]
    columns.append(("solution", np.arange(count)))
    if found_in := next((name for name in ("from_run", "run") if name in part), None):
        columns.append(("run", np.broadcast_to(part[found_in].values, count)))
    f = part["f"].transpose("solution", "objective").values
    columns += zip(part["objective"].values.tolist(), f.T, strict=True)

    x = part["x"].transpose("solution", "variable").values
    names = np.array(part["variable"].values.tolist(), dtype=object)
    encoding = str(part["encoding"].values) if "encoding" in part else part.attrs.get("encoding")
    if encoding == "binary" and layout != "wide":
        lists, title = [names[row != 0] for row in x], "items"
    elif encoding == "permutation":
        lists, title = list(names[x.astype(np.intp)]), "order"
    else:
        values = _values(x, names, part.attrs, for_file)
        if layout != "long":
            titles = [name if isinstance(name, str) else f"x{name}" for name in names]
            return _frame([*columns, *zip(titles, values, strict=True)])
        stacked = np.array([column.astype(object) for column in values]).T.ravel()
        cells = [("variable", np.tile(names, count)), ("value", stacked)]
        return _frame(_repeated(columns, len(names)) + cells)

    if layout == "compact":
        return _frame([*columns, (title, [tuple(chosen) for chosen in lists])])
    if layout == "wide":
        positions = [f"position {i + 1}" for i in range(len(names))]
        return _frame([*columns, *zip(positions, np.transpose(lists), strict=True)])
    # A solution that chooses nothing keeps one row.
    lists = [chosen if len(chosen) else np.array([None]) for chosen in lists]
    columns = _repeated(columns, [len(chosen) for chosen in lists])
    if encoding == "permutation":
        columns.append(("position", np.tile(np.arange(1, len(names) + 1), count)))
    return _frame([*columns, ("item", np.concatenate(lists))])


def _values(x: AnyArray, names: AnyArray, attributes: Labels, for_file: bool) -> list[AnyArray]:
    """A column for each variable, with labels in place of the codes of categories."""
    categories = categories_of(attributes)
    integers = set(json.loads(attributes.get("integers", "[]")))
    columns = []
    for name, column in zip(map(str, names), x.T, strict=True):
        if name in categories:
            labels = categories[name]
            if for_file and not _are_distinct_numbers(labels):
                labels = label_texts(labels)
            column = np.fromiter(labels, object, len(labels))[column.astype(np.intp)]
        columns.append(column.astype(np.int64) if name in integers else column)
    return columns


def _are_distinct_numbers(labels: Sequence[Any]) -> bool:
    return {int, float}.issuperset(map(type, labels)) and len(set(labels)) == len(labels)


def _repeated(
    columns: Sequence[tuple[Hashable, Any]], counts: int | Sequence[int]
) -> list[tuple[Hashable, Any]]:
    return [(title, np.repeat(values, counts)) for title, values in columns]


def _frame(columns: Sequence[tuple[Hashable, Any]]) -> pd.DataFrame:
    """A variable may be called `run`, or like an objective; the later title gains an underscore."""
    titled: dict[str, Any] = {}
    for title, values in columns:
        unique = str(title)
        while unique in titled:
            unique += "_"
        # Left to itself, pandas turns None among texts into NaN, and datetimes into its own.
        is_mixed = getattr(values, "dtype", None) == np.dtype(object) and any(
            not isinstance(value, str) for value in values
        )
        titled[unique] = pd.Series(values, dtype=object) if is_mixed else values
    return pd.DataFrame(titled)
