"""Reads the fronts of other tools: sets of points between blank or comment lines, and CSV."""

import csv
import math
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from paretoloom._files.text import Source, load, shown
from paretoloom.analysis._job import Label
from paretoloom.analysis._sets import Floats
from paretoloom.components.errors import InputError

RUN_COLUMNS = {"run", "seed", "set", "trial"}
INSTANCE_COLUMNS = ("problem", "instance")
LABEL_COLUMNS = {"algorithm", *INSTANCE_COLUMNS}
NUMBER = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?")
NOT_FINITE = {"nan", "na", "inf", "-inf", "+inf", "infinity", "-infinity"}
DRESSED = re.compile(r"[^\w\s]{0,3} ?[0-9][0-9., ']*(?: \D{1,5}|[%€£$])?")
GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")


@dataclass
class FrontFile:
    #: None when the file has no header.
    objectives: list[str] | None
    n_objectives: int
    #: For each combination of the text columns, the points of each run.
    groups: list[tuple[dict[str, Label], dict[int, Floats]]]


@dataclass
class _Row:
    line: int
    block: int
    cells: list[str]


def read_fronts(file: str | os.PathLike[str], wanted: Sequence[str] | None = None) -> FrontFile:
    source = load(file)
    header, rows = _table(source)
    names = header or [f"column {i + 1}" for i in range(len(rows[0].cells))]
    folded = [name.casefold() for name in names]
    run = next((i for i, name in enumerate(folded) if name in RUN_COLUMNS), None)
    texts = [
        i
        for i, name in enumerate(folded)
        if header and name and name not in RUN_COLUMNS
        if name in LABEL_COLUMNS or not any(_numeric(row.cells[i]) for row in rows)
    ]
    # A column without a name is the index that pandas and R write.
    columns = [i for i, n in enumerate(folded) if n and n not in RUN_COLUMNS and i not in texts]
    if header and wanted is not None:
        if absent := [name for name in wanted if name.casefold() not in folded]:
            raise InputError(f"{source.path} has no column {absent[0]!r}; it has {names}")
        columns = [folded.index(name.casefold()) for name in wanted]
    for i in texts:
        if folded[i] not in LABEL_COLUMNS and all(DRESSED.fullmatch(row.cells[i]) for row in rows):
            _points(source, rows, [i], names)  # raises: these are numbers with units, not labels
    if rows[-1].cells[0].casefold() in ("total", "sum", "mean", "average"):
        raise source.error(rows[-1].line, "this line is a summary, not a point; remove it")
    if not columns:
        raise source.error(rows[0].line, "no column holds objective values; check the separator")
    if len({folded[i] for i in columns}) < len(columns):
        raise InputError(f"{source.path}: two columns have the same name; rename one")
    if texts and source.guessed_line is not None:
        raise source.error(source.guessed_line, "this is not UTF-8; save the file as UTF-8")
    points = _points(source, rows, columns, names)

    found: dict[tuple[str, ...], dict[str | int, list[int]]] = {}
    for index, row in enumerate(rows):
        if run is not None and not row.cells[run]:
            raise source.error(row.line, f"{names[run]} is empty; fill it in")
        runs = found.setdefault(tuple(row.cells[i] for i in texts), {})
        runs.setdefault(row.block if run is None else _run(row.cells[run]), []).append(index)
    keys = [folded[i] if folded[i] in LABEL_COLUMNS else names[i] for i in texts]
    groups: list[tuple[dict[str, Label], dict[int, Floats]]] = []
    for labels, runs in found.items():
        numbered = run is not None and all(isinstance(name, int) for name in runs)
        numbers = [int(name) for name in runs] if numbered else range(1, len(runs) + 1)
        sets = {n: points[indices] for n, indices in zip(numbers, runs.values(), strict=True)}
        groups.append((dict(zip(keys, labels, strict=True)), sets))
    return FrontFile([names[i] for i in columns] if header else None, len(columns), groups)


def _numeric(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cell)) or cell.casefold() in NOT_FINITE


def _run(cell: str) -> str | int:
    whole = re.fullmatch(r"([0-9]{1,18})(?:[.,]0*)?", cell)
    return int(whole[1]) if whole else cell


def _table(source: Source) -> tuple[list[str] | None, list[_Row]]:
    lines = [
        (number, line.replace("\u2212", "-").replace("\u00a0", " "))
        for number, line in enumerate(source.text.split("\n"), 1)
    ]
    content = [line for _, line in lines if line.strip(" \t,;") and line.lstrip()[0] != "#"]
    separator = _separator(content[-1]) if content else None
    header, rows, block = None, list[_Row](), 0
    for number, line in lines:
        try:
            cells = [] if line.lstrip().startswith("#") else _cells(line, separator)
        except csv.Error as error:
            raise source.error(number, f"{error}; correct this line") from None
        if not any(cells):
            block += 1
        elif rows or _starts_data(cells):
            if cells != header:
                rows.append(_Row(number, block, cells))
        else:
            header = cells  # of several lines of text, the earlier ones are titles
    if not rows:
        raise source.error(1, "no line holds numbers; expected one point a line")
    if header and len(header) == 1 < len(rows[0].cells):
        header = None
    width = len(header or rows[0].cells)
    for row in rows:
        if len(row.cells) != width:
            raise source.error(
                row.line,
                f"expected {width} values, as in the {'header' if header else 'first row'}, but "
                f"found {len(row.cells)}; correct this line, or start it with # if it is a remark",
            )
    return header, rows


def _starts_data(cells: list[str]) -> bool:
    return any(NUMBER.fullmatch(cell) for cell in cells)


def _separator(line: str) -> str | None:
    """None stands for any white space."""
    bare = re.sub(r'"[^"]*"', "0", line).partition(" #")[0].strip()
    if ";" in bare:
        return ";"
    if all(_numeric(word) and word.strip(",") == word for word in bare.split()):
        return "," if "," in bare and len(bare.split()) == 1 else None
    return next((mark for mark in "\t,|" if mark in bare), None)


def _cells(line: str, separator: str | None) -> list[str]:
    if separator is None:
        line = line.partition("#")[0]
        named = "\t" in line and not any(map(_numeric, line.split()))
        return [word.strip('" ') for word in (line.strip().split("\t") if named else line.split())]
    parsed = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    cells = [cell.strip() for cell in parsed]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _points(source: Source, rows: list[_Row], columns: list[int], names: list[str]) -> Floats:
    cells = [(row.line, i, row.cells[i]) for row in rows for i in columns]
    commas = [(line, cell) for line, _, cell in cells if "," in cell and _numeric(cell)]
    if commas and (
        all(GROUPED.fullmatch(cell) for _, cell in commas) or any("." in c for *_, c in cells)
    ):
        raise source.error(
            commas[0][0],
            f"the comma in {shown(commas[0][1])} may mark decimals or thousands; "
            "write numbers as 1234.5",
        )
    values = np.empty(len(cells))
    for index, (line, column, cell) in enumerate(cells):
        values[index] = float(cell.replace(",", ".")) if NUMBER.fullmatch(cell) else math.nan
        if not math.isfinite(values[index]):
            raise source.error(
                line,
                f"expected a finite number for {names[column]}, found {shown(cell)}; "
                "correct or remove this line",
            )
    return values.reshape(len(rows), len(columns))
