"""Text with one row per point, as optimisers write it: with any separator, and maybe a header."""

import csv
import math
import re
from typing import NamedTuple

import numpy as np

from paretoloom._files.text import TextFile, shown
from paretoloom.components.arrays import Floats

NUMBER = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?")
NOT_FINITE = {"nan", "na", "inf", "-inf", "+inf", "infinity", "-infinity"}
GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")


class PointRow(NamedTuple):
    line: int
    #: Counts the blank and comment lines above, which separate one set of points from the next.
    block: int
    cells: list[str]


def is_numeric(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cell)) or cell.casefold() in NOT_FINITE


def header_and_rows(source: TextFile) -> tuple[list[str] | None, list[PointRow]]:
    lines = [
        (number, line.replace("\u2212", "-").replace("\u00a0", " "))
        for number, line in enumerate(source.text.split("\n"), 1)
    ]
    content = [line for _, line in lines if line.strip(" \t,;") and line.lstrip()[0] != "#"]
    separator = _separator(content[-1]) if content else None
    header, rows, block = None, list[PointRow](), 0
    for number, line in lines:
        try:
            cells = [] if line.lstrip().startswith("#") else _cells(line, separator)
        except csv.Error as error:
            raise source.error(number, f"{error}; correct this line") from None
        if not any(cells):
            block += 1
        elif rows or _starts_data(cells):
            if cells != header:
                rows.append(PointRow(number, block, cells))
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
    if all(is_numeric(word) and word.strip(",") == word for word in bare.split()):
        return "," if "," in bare and len(bare.split()) == 1 else None
    return next((mark for mark in "\t,|" if mark in bare), None)


def _cells(line: str, separator: str | None) -> list[str]:
    if separator is None:
        line = line.partition("#")[0]
        named = "\t" in line and not any(map(is_numeric, line.split()))
        return [word.strip('" ') for word in (line.strip().split("\t") if named else line.split())]
    parsed = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    cells = [cell.strip() for cell in parsed]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def finite_numbers(
    source: TextFile, rows: list[PointRow], columns: list[int], names: list[str]
) -> Floats:
    cells = [(row.line, i, row.cells[i]) for row in rows for i in columns]
    commas = [(line, cell) for line, _, cell in cells if "," in cell and is_numeric(cell)]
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
