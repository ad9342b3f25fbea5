"""Files, tables and results as listings of designs."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from paretoloom._files.cells import is_number, label
from paretoloom._files.netcdf import RESULT_NAME, load_result
from paretoloom._files.table_layout import read_columns
from paretoloom._problems.designs import problem_categories, variable_titles
from paretoloom._problems.evaluations import STATUSES
from paretoloom._problems.known.listing import KnownColumn, KnownTable, as_cells, located
from paretoloom._problems.labels import categories_of, unguarded
from paretoloom._problems.names import columns_of, find
from paretoloom.components.arrays import AnyArray
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.errors import InputError

_PLACES = ("solution", "run", "evaluation")
_RECORDS = ("status", "error", "seconds", "violation")
_SUMMARY = re.compile(
    r"((grand |sub)?totals?|sum|mean|average|avg\.?|median|min(imum)?|max(imum)?|count"
    r"|st(d|andard)?\.? ?dev(iation|\.)?|std|sd):?"
)


def separate(known: Any) -> list[Any]:
    """A list holds either sources or the rows of one."""
    is_list = isinstance(known, list | tuple) and any(
        is_path(item) or hasattr(item, "columns") or hasattr(item, "data_vars") for item in known
    )
    return list(known) if is_list else [known]


def is_path(source: Any) -> bool:
    return isinstance(source, str | os.PathLike)


def file_names(known: Any) -> str | list[str] | None:
    """None unless all sources are files."""
    if is_path(known):
        return str(os.fspath(known))
    sources = separate(known)
    return list(map(os.fspath, sources)) if all(map(is_path, sources)) else None


def listings(source: Any, problem: BaseProblem) -> Iterator[KnownTable]:
    if not is_path(source):
        if hasattr(source, "data_vars") and "variable" in source.dims:
            yield from _of_result("the result", source, problem)
        else:
            yield _of_table(source, problem)
        return
    name, sheet = os.fspath(source), None
    path = Path(os.path.expanduser(name))  # noqa: PTH111 (pathlib raises on an unknown user)
    if os.path.isdir(path) or path.suffix == ".nc":  # noqa: PTH112 (never raises)
        yield from _of_result(name, _stored_result(path), problem)
        return
    if not os.path.exists(path) and (match := re.fullmatch(r"(.+\.\w+):([^/]+)", str(path))):  # noqa: PTH110
        path, sheet = Path(match[1]), match[2]
    yield _of_file(name, path, sheet, problem)


def constraint_names(problem: BaseProblem) -> list[str]:
    return list(getattr(problem, "constraint_names", ()))


def units_of(problem: BaseProblem) -> tuple[list[str], list[str]]:
    """The units of the variables, and those of the objectives and constraints."""
    given = {
        name: list(map(str, units)) for name, (_, units) in problem.result_coordinates().items()
    }
    return given.get("unit", [""] * problem.space.n), [
        *given.get("objective_unit", [""] * problem.n_objectives),
        *given.get("constraint_unit", [""] * len(constraint_names(problem))),
    ]


def _value_names(problem: BaseProblem) -> list[str]:
    return [*problem.objective_names, *constraint_names(problem)]


def _all_names(problem: BaseProblem) -> tuple[list[str], list[str]]:
    """The names of the variables, objectives and constraints, and their units."""
    names = [*variable_titles(problem), *_value_names(problem)]
    units = dict(zip(names, chain(*units_of(problem)), strict=True))
    return list(units), list(units.values())


def _stored_result(path: Path) -> Any:
    if path.is_dir() and not (path / RESULT_NAME).exists():
        raise InputError(
            f"{path} holds no {RESULT_NAME}; give the folder of one job. For an unfinished one, "
            "give the file that `paretoloom export DIR of=evaluated` writes"
        )
    return load_result(path / RESULT_NAME if path.is_dir() else path)


def _of_file(name: str, path: Path, sheet: str | None, problem: BaseProblem) -> KnownTable:
    names, units = _all_names(problem)
    fused = [f"{title} {unit}" for title, unit in zip(names, units, strict=True) if unit]
    table = read_columns(path, [*names, *fused, "items", "order"], sheet)
    columns = [
        KnownColumn(
            unguarded(table.title(i)), np.array([row.cells[i] for row in table.rows], object)
        )
        for i in range(len(table.header.cells))
    ]
    used = [place for place in located(names, units, columns) if place is not None]
    lines = np.array([row.line for row in table.rows], np.intp)
    listing = KnownTable(name, lines, columns, columns, table.decimal_mark(used))
    return _tidied(listing, problem)


def _of_table(table: Any, problem: BaseProblem) -> KnownTable:
    if hasattr(table, "to_dataframe"):
        table = table.to_dataframe()
    is_frame = hasattr(table, "iloc") and table.ndim == 2
    places = as_cells(table.index) if is_frame else None
    if is_frame and (named := [n for n in table.index.names if n and n not in table.columns]):
        table = table.reset_index(named)
    titled = columns_of(table, every_title=True)
    if titled is None:
        titled = _of_rows(table, problem)
    columns = [KnownColumn(title, as_cells(cells)) for title, cells in titled]
    if len(lengths := {len(column.cells) for column in columns}) > 1:
        raise InputError("the columns must all have one value for each design")
    places = np.arange(max(lengths, default=0)) if places is None else places
    return _tidied(KnownTable("the table", places, columns, columns), problem)


def _of_rows(rows: Any, problem: BaseProblem) -> list[tuple[str, AnyArray]]:
    """Without titles, they can only be designs."""
    names = variable_titles(problem)
    if not isinstance(rows, list | tuple | np.ndarray):
        raise InputError(
            f"it takes a result, a table, a file or a list of these; got {rows!r:.200}"
        )
    cells = np.array(rows, object)
    if cells.size and (cells.ndim != 2 or cells.shape[1] != len(names)):
        raise InputError(
            f"rows without titles must hold the {len(names)} variables and nothing else; to give "
            "values too, use a table with a title for each column"
        )
    return list(zip(names, cells.reshape(-1, len(names)).T, strict=True))


def _tidied(listing: KnownTable, problem: BaseProblem) -> KnownTable:
    """Without what a sheet or our own export holds beside its designs."""
    (names, units), columns = _all_names(problem), listing.values
    is_front = {"solution", "run"} <= {column.title for column in columns}
    _set_bookkeeping_apart(listing, names)
    _share_columns(columns, problem, values_first=is_front)
    wanted = constraint_names(problem)
    if is_front and not listing.own and set(located(wanted, [""] * len(wanted), columns)) == {None}:
        listing.warn("it is a front without constraint values, so its designs count as feasible")
        listing.own["violation"] = KnownColumn("violation", np.zeros(len(listing)))
    listing.keep(~np.all([is_blank(column.cells) for column in columns], axis=0).reshape(-1))
    used = located(names, units, columns)
    _read_units_row(listing, [columns[place] for place in used if place is not None])
    labels = {label(str(text)) for some in problem_categories(problem).values() for text in some}
    end = len(listing)
    while end and any(_is_summary(column.cells[end - 1], labels) for column in columns[:1]):
        end -= 1
    if end < len(listing):
        summaries = np.arange(len(listing)) >= end
        listing.warn(f"left out as a summary of the rows above: {listing.rows(summaries)}")
        listing.keep(~summaries)
    return listing


def _share_columns(columns: list[KnownColumn], problem: BaseProblem, values_first: bool) -> None:
    """An objective may be a variable too. It takes the title with an underscore."""
    for name in set(variable_titles(problem)) & set(_value_names(problem)):
        titles = [column.title for column in columns]
        if f"{name}_" not in titles:
            if (place := located([name], [""], columns)[0]) is not None:
                columns[place] = replace(columns[place], title=name)
                columns.append(replace(columns[place], title=f"{name}_"))
        elif values_first and name in titles:
            for old, new in ((name, f"{name}_"), (f"{name}_", name)):
                columns[titles.index(old)] = replace(columns[titles.index(old)], title=new)


def _is_summary(cell: Any, labels: set[str]) -> bool:
    return (
        isinstance(cell, str)
        and label(cell) not in labels
        and bool(_SUMMARY.fullmatch(label(cell)))
    )


def is_blank(cells: AnyArray) -> AnyArray:
    if cells.dtype != object:
        return np.isnan(cells.astype(np.float64))
    import pandas as pd

    is_empty = np.array([isinstance(cell, str) and not cell.strip() for cell in cells], bool)
    return np.asarray(pd.isna(cells) | is_empty)


def _set_bookkeeping_apart(listing: KnownTable, names: Sequence[str]) -> None:
    """Our tables begin with their places. Of two equal titles, the later has an underscore."""
    columns = listing.values
    titles = [column.title for column in columns]
    if "run" not in titles or not {"solution", "evaluation"} & set(titles):
        return
    if titles[-2:] == ["variable", "value"] or "item" in titles:
        raise listing.error("the long layout has several rows per design; use layout=wide")
    kept: list[KnownColumn] = []
    for column in columns:
        title = str(column.title)
        title = title if title in names else title.rstrip("_")
        if column.title in _PLACES and (title not in names or f"{title}_" in titles):
            continue
        if title in names and title not in [other.title for other in kept]:
            kept.append(replace(column, title=title))
        elif title in _RECORDS and f"{column.title}_" not in titles:
            listing.own[title] = column
        else:
            kept.append(column)
    columns[:] = kept


def _read_units_row(listing: KnownTable, used: Sequence[KnownColumn]) -> None:
    """A row of units has no number, but text in a column that holds numbers further down."""

    def is_numeric(cell: Any) -> bool:
        return (
            is_number(cell) if isinstance(cell, str) else isinstance(cell, int | float | np.number)
        )

    if len(listing) < 2:
        return
    filled = [column.cells for column in used if not is_blank(column.cells[:1])[0]]
    if any(is_numeric(cells[0]) and cells[0] not in ("1", 1) for cells in filled):
        return
    texts = [cells for cells in filled if isinstance(cells[0], str) and not is_numeric(cells[0])]
    # A design of labels may have "failed" for its values.
    if not any(any(map(is_numeric, cells[1:20])) for cells in texts) or any(
        cells[0] in cells[1:].tolist() for cells in texts
    ):
        return
    listing.values[:] = [
        replace(column, unit=top.strip("-– "))
        if isinstance(top := column.cells[0], str)
        else column
        for column in listing.values
    ]
    listing.keep(np.arange(1, len(listing)))


def _of_result(name: str, result: Any, problem: BaseProblem) -> Iterator[KnownTable]:
    """Takes a front or a joined sweep too."""
    if not {"x", "f"} <= set(result.data_vars):
        raise InputError(f"{name} must be a result or a front, with x and f")
    if "instance_digest" in result.coords and result["instance_digest"].ndim:
        raise InputError(f"{name} holds jobs on different instances; give one job's folder")
    prefixes = [p for p in ("evaluated_", "", "archive_") if f"{p}x" in result]
    if "evaluated_dropped" in result and bool((result["evaluated_dropped"] == 0).all()):
        prefixes = prefixes[:1]
    listed = [_of_part(name, result, prefix, problem) for prefix in prefixes]
    wanted = constraint_names(problem)
    if "constraint" in result.coords or "evaluated_x" in result:
        stored = result["constraint"].values.tolist() if "constraint" in result.coords else []
        if None in (found := find(wanted, stored)):
            raise InputError(f"{name} has no values for the constraint {wanted[found.index(None)]}")
    elif wanted and result.attrs.get("instance_digest") != problem.digest():
        listed[0].warn(
            "it keeps only each design's summed violation, and is of another version of the "
            "problem; if the constraints have changed, give it as start instead"
        )
    yield from listed


def _of_part(name: str, result: Any, prefix: str, problem: BaseProblem) -> KnownTable:
    template = result[f"{prefix}f"].isel(objective=0, drop=True)

    def flat(variable: str, *last: str) -> AnyArray:
        array = result[prefix + variable].broadcast_like(template).transpose(*template.dims, *last)
        values: AnyArray = array.values.reshape(template.size, *array.shape[template.ndim :])
        return values

    def named(variable: str, dim: str) -> list[KnownColumn]:
        if prefix + variable not in result:
            return []
        note = "unit" if dim == "variable" else f"{dim}_unit"
        units = result[note].values.tolist() if note in result.coords else [""] * result.sizes[dim]
        listed = zip(result[dim].values.tolist(), flat(variable, dim).T, units, strict=True)
        return [
            KnownColumn(
                title if isinstance(title, str) else f"x{title}", as_cells(cells), str(unit)
            )
            for title, cells, unit in listed
        ]

    variables = named("x", "variable")
    values = named("f", "objective") + named("g", "constraint")
    values += named("numbers", "number_output") + named("texts", "text_output")
    own = {
        kind: flat(kind)
        for kind in _RECORDS
        if prefix + kind in result and prefix + kind != "seconds"
    }
    # Only padding has no violation, and an archive holds feasible designs.
    own.setdefault("violation", np.where(np.isnan(flat("f", "objective")[:, 0]), np.nan, 0.0))
    records = {kind: KnownColumn(kind, as_cells(cells)) for kind, cells in own.items()}
    listing = KnownTable(name, np.arange(template.size), variables, values, own=records)
    listing.keep(~np.isnan(own["violation"]))
    if status := listing.own.get("status"):
        listing.own["status"] = KnownColumn(
            "status", np.array(STATUSES, object)[status.cells.astype(int)]
        )
    _restore_labels(listing, result)
    return listing


def _restore_labels(listing: KnownTable, result: Any) -> None:
    """Turn positions into labels, since the problem may now list them in another order."""
    columns = listing.variables
    if result.attrs.get("encoding") == "permutation":
        names = np.array(result["variable"].values.tolist(), object)
        orders = names[np.column_stack([column.cells for column in columns]).astype(np.intp)]
        columns[:] = [KnownColumn("order", as_cells(orders.tolist()))]
        return
    categories = categories_of(result.attrs)
    for place, (key, column) in enumerate(zip(result["variable"].values, columns, strict=True)):
        if labels := categories.get(str(key)):
            cells = np.fromiter(labels, object)[column.cells.astype(np.intp)]
            columns[place] = replace(column, cells=cells)
