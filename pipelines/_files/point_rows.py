"""The layout that optimisers write: one line per point, with any separator and maybe a header."""

import csv
import re

from paretoloom._files.cells import is_number, is_numeric, trimmed
from paretoloom._files.table import CsvTable, Row
from paretoloom._files.text import TextFile


def listed_points(source: TextFile) -> CsvTable:
    lines = [
        (number, line.replace("\u2212", "-").replace("\u00a0", " "))
        for number, line in enumerate(source.text.split("\n"), 1)
    ]
    content = [line for _, line in lines if line.strip(" \t,;") and line.lstrip()[0] != "#"]
    separator = _separator(content[-1]) if content else None
    header, rows, block = Row(1, []), list[Row](), 0
    for number, line in lines:
        try:
            cells = [] if line.lstrip().startswith("#") else _cells(line, separator)
        except csv.Error as error:
            raise source.error(number, f"{error}; correct this line") from None
        if not any(cells):
            block += 1
        elif rows or any(map(is_number, cells)):
            if cells != header.cells:
                rows.append(Row(number, cells, block))
        else:
            header = Row(number, cells)  # of several lines of text, the earlier ones are titles
    if not rows:
        raise source.error(1, "no line holds numbers; expected one point per line")
    if not header.cells or len(header.cells) == 1 < len(rows[0].cells):
        header = Row(rows[0].line, [""] * len(rows[0].cells))
    width, model = len(header.cells), "header" if any(header.cells) else "first row"
    for row in rows:
        if len(row.cells) != width:
            raise source.error(
                row.line,
                f"expected {width} values, as in the {model}, but "
                f"found {len(row.cells)}; correct this line, or start it with # if it is a remark",
            )
    return CsvTable(source, header, rows, separator or " ", None)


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
    cells = [trimmed(cell) for cell in parsed]
    while cells and not cells[-1]:
        cells.pop()
    return cells
