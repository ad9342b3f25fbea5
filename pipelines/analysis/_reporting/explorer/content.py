"""Which designs the page holds, and what its scripts need to know about each column."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import xarray as xr

from paretoloom._problems.labels import BETWEEN_NAMES
from paretoloom.analysis._indicators.compromise import knee
from paretoloom.analysis._reading.designs import every_design
from paretoloom.analysis._reading.pareto_front import pooled_front
from paretoloom.analysis._reading.point_sets import Scope, dropped_evaluations, repeat_dims
from paretoloom.analysis._reporting.design_table import (
    Column,
    design_columns,
    encoding_of,
    frame,
    uniquely_titled,
)
from paretoloom.analysis._reporting.export import csv_text
from paretoloom.components.arrays import AnyArray, Floats, Indices

KINDS = ("front", "dominated", "infeasible", "failed")
FRONT, DOMINATED, INFEASIBLE, FAILED = range(len(KINDS))
# These keep the file below about 30 MB. An item in a list takes a fifth of the room of a number.
MAX_DESIGNS, MAX_NUMBERS, ITEMS_PER_NUMBER = 20_000, 1_200_000, 5
# Up to this many texts become the labels of a category, and this many bits get one column each.
MAX_LABELS, MAX_SINGLE_BITS = 12, 16
SOURCES = {
    "evaluated": "Every design that was evaluated",
    "all": "The designs of the final population and the archive",
    "population": "The designs of the final population",
    "archive": "The designs of the archive",
}


@dataclass(frozen=True)
class Content:
    description: str
    #: Plain data for the page's scripts.
    data: dict[str, Any]


def content(job: xr.Dataset, of: Scope) -> Content | None:
    """None if the job has no design yet."""
    designs = every_design(job, of)
    if not designs.sizes["solution"]:
        return None
    if of != "evaluated":
        designs = designs.isel(solution=_first_occurrences(designs))
    kinds = _kinds(job, of, designs)
    knee_row = _knee_row(job, of, designs, kinds)
    listed = encoding_of(designs) == "permutation" or (
        encoding_of(designs) == "binary" and designs.sizes["variable"] > MAX_SINGLE_BITS
    )
    rows = _sample(kinds, knee_row, _room(designs, listed))
    description = _description(job, of, len(rows), len(kinds))
    designs, kinds = designs.isel(solution=rows), kinds[rows]

    layout = "compact" if listed else "wide"
    columns = design_columns(designs, {}, layout, for_file=True, as_evaluated=of == "evaluated")
    kind_names = np.where(rows == knee_row, "knee", np.array(KINDS)[kinds])
    table = frame(uniquely_titled([*columns, Column("kind", kind_names, "record")]))
    header, *lines = csv_text(table, "comma", "point").split("\n")[:-1]
    return Content(
        description,
        {
            "columns": _shown_columns(columns, designs),
            "kinds": kinds.tolist(),
            "knee": None if knee_row is None else int(np.searchsorted(rows, knee_row)),
            "csv": {"header": header, "lines": lines},
            "betweenItems": BETWEEN_NAMES,
        },
    )


def _rows_of(designs: xr.Dataset, name: str) -> AnyArray:
    return designs[name].transpose("solution", ...).values


def _first_occurrences(designs: xr.Dataset) -> Indices:
    """A design is often in the population several times, and in the archive too."""
    x, f = _rows_of(designs, "x"), _rows_of(designs, "f")
    firsts = {x[row].tobytes() + f[row].tobytes(): row for row in reversed(range(len(x)))}
    return np.sort(list(firsts.values()))


def _kinds(job: xr.Dataset, of: Scope, designs: xr.Dataset) -> AnyArray:
    f = _rows_of(designs, "f")
    violation = designs["violation"].values if "violation" in designs else np.zeros(len(f))
    kinds = np.where(violation > 0, INFEASIBLE, DOMINATED)
    kinds[~(np.isfinite(f).all(axis=1) & np.isfinite(violation))] = FAILED
    # From the pooled front itself, which also leaves out designs with a penalty value.
    on_front = set(map(tuple, _rows_of(pooled_front(job, repeat_dims(job), of), "f").tolist()))
    kinds[(kinds == DOMINATED) & [row in on_front for row in map(tuple, f.tolist())]] = FRONT
    return kinds


def _knee_row(job: xr.Dataset, of: Scope, designs: xr.Dataset, kinds: AnyArray) -> int | None:
    if not (kinds == FRONT).any():
        return None
    chosen = knee(job, of=of)
    same = kinds == FRONT
    for name in ("f", "x"):
        same &= (_rows_of(designs, name) == chosen[name].values).all(axis=1)
    return int(same.argmax())


def _room(designs: xr.Dataset, listed: bool) -> int:
    width = sum(size for dim, size in designs.sizes.items() if dim not in ("solution", "variable"))
    width += designs.sizes["variable"] // (ITEMS_PER_NUMBER if listed else 1)
    return max(2, min(MAX_DESIGNS, MAX_NUMBERS // width))


def _sample(kinds: AnyArray, knee_row: int | None, room: int) -> Indices:
    """The knee, then the front, then the others, each evenly spaced if they do not all fit."""
    rows = np.array([] if knee_row is None else [knee_row], np.intp)
    for wanted in (kinds == FRONT, kinds != FRONT):
        left = np.setdiff1d(np.flatnonzero(wanted), rows)
        places = np.linspace(0, len(left) - 1, min(len(left), room - len(rows)))
        rows = np.union1d(rows, left[places.round().astype(np.intp)])
    return rows


def _description(job: xr.Dataset, of: str, shown: int, total: int) -> str:
    text = SOURCES["population" if of == "all" and "archive_f" not in job else of]
    if (runs := job.sizes.get("run", 1)) > 1:
        text += f", from {runs} runs"
    if of == "evaluated" and (dropped := dropped_evaluations(job)):
        text += f", except {dropped:,} that the result does not keep"
    if shown < total:
        text += f". The page holds {shown:,} of the {total:,}: first the front, then an even sample"
    return text + "."


def _shown_columns(columns: list[Column], designs: xr.Dataset) -> list[dict[str, Any]]:
    """Objectives come before variables here, since people choose by them."""
    senses = iter(designs["sense"].values.tolist())
    shown = []
    for column in sorted(columns, key=lambda column: column.role not in ("place", "objective")):
        if column.role == "constraint":
            margins = 0.0 - column.values
            shown.append(
                _described(replace(column, title=f"{column.title} margin", values=margins))
            )
        elif column.role == "objective":
            shown.append(_described(column) | {"sense": next(senses)})
        elif isinstance(column.values[0], tuple):
            texts = [BETWEEN_NAMES.join(map(str, names)) for names in column.values]
            is_order = encoding_of(designs) == "permutation"
            if not is_order:
                counts = np.fromiter(map(len, column.values), int)
                shown.append(_described(Column("items chosen", counts, "variable")))
            shown.append(_heading(column, "order" if is_order else "items") | {"values": texts})
        elif _tells_something(column):
            shown.append(_described(column))
    return shown


def _tells_something(column: Column) -> bool:
    """The number of the only run does not, nor a status that is always ok."""
    if column.role == "record":
        return any(str(value) not in ("", "ok", "nan") for value in column.values)
    return column.title != "run" or column.role != "place" or np.ptp(column.values) > 0


def _heading(column: Column, kind: str) -> dict[str, Any]:
    return {"title": column.title, "role": column.role, "unit": column.unit, "type": kind}


def _described(column: Column) -> dict[str, Any]:
    values = column.values
    if values.dtype.kind in "fiu":
        finite = values[np.isfinite(values)]
        return _heading(column, "number") | {
            "values": [value if math.isfinite(value) else None for value in values.tolist()],
            "log": column.log or (column.role in ("objective", "output") and _suits_log(finite)),
        }
    texts = [str(value) for value in values]
    labels = [str(label) for label in column.labels] or sorted(set(texts) - {""})
    if column.role == "record":
        labels = sorted(set(column.labels) & set(texts), key=labels.index)
    if not labels or (not column.labels and len(labels) > MAX_LABELS):
        return _heading(column, "text") | {"values": texts}
    codes = {label: code for code, label in enumerate(labels)}
    return _heading(column, "category") | {"labels": labels, "values": [*map(codes.get, texts)]}


def _suits_log(values: Floats) -> bool:
    """Whether a linear axis would squeeze most values into one end, and a log axis would not."""
    if len(values) < 4 or values.min() <= 0 or values.max() < 100 * values.min():
        return False
    middle_shares = [
        np.ptp(np.percentile(scaled, [25, 75])) / np.ptp(scaled)
        for scaled in (values, np.log(values))
    ]
    return bool(middle_shares[1] > 1.5 * middle_shares[0])
