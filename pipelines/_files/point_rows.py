"""The layout that optimisers write: one line per point, with any separator and maybe a header."""

import csv
import re
from collections.abc import Iterable, Iterator

from paretoloom._files.cells import ERROR, is_computed, is_numeric, is_remark, trimmed
from paretoloom._files.table import CsvTable, Row, Source
from paretoloom._files.text import TextFile

_REMARK = re.compile(rf"(?!{ERROR.pattern})#")
_UNIT = re.compile(
    r"\W*|\[.*\]|\(.*\)|\S[^\s/]*/\S+|[kmcµ]?[gms][²³]?|[kMG]?(?:N|Pa|W|Wh|J|Hz)|h|min|°C|EUR|USD"
)


def listed_points(source: Source) -> CsvTable:
    if not isinstance(source, TextFile):
        # A lone # is the title of a column of row numbers.
        records = (
            (number, [] if cells and cells[0] != "#" and is_remark(cells[0]) else cells)
            for number, cells in source.records
        )
        return _table(source, records, "")
    lines = [
        (number, line.replace("\u2212", "-").replace("\u00a0", " "))
        for number, line in enumerate(source.text.split("\n"), 1)
    ]
    content = [line for _, line in lines if line.strip(" \t,;") and not is_remark(line.lstrip())]
    separator = _separator(content[-1]) if content else None
    return _table(source, _records(source, lines, separator), separator or " ")


def _records(
    source: TextFile, lines: list[tuple[int, str]], separator: str | None
) -> Iterator[tuple[int, list[str]]]:
    for number, line in lines:
        try:
            yield number, [] if is_remark(line.lstrip()) else _cells(line, separator)
        except csv.Error as error:
            raise source.error(number, f"{error}; correct this line") from None


def _table(source: Source, records: Iterable[tuple[int, list[str]]], separator: str) -> CsvTable:
    header, rows, block = Row(1, []), list[Row](), 0
    for number, cells in records:
        if not any(cells):
            block += 1
        elif rows or any(map(is_computed, cells)):
            if cells != header.cells:
                rows.append(Row(number, cells, block))
        elif not _is_units(cells, header):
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
    return CsvTable(source, header, rows, separator, None)


def _is_units(cells: list[str], header: Row) -> bool:
    return len(header.cells) >= max(len(cells), 2) and all(map(_UNIT.fullmatch, cells))


def _separator(line: str) -> str | None:
    """None stands for any white space."""
    bare = re.sub(r'"[^"]*"', "0", ERROR.sub("0", line)).partition(" #")[0].strip()
    if ";" in bare:
        return ";"
    if all(is_numeric(word) and word.strip(",") == word for word in bare.split()):
        return "," if "," in bare and len(bare.split()) == 1 else None
    return next((mark for mark in "\t,|" if mark in bare), None)


def _cells(line: str, separator: str | None) -> list[str]:
    if separator is None:
        line = _REMARK.split(line, 1)[0]
        named = "\t" in line and not any(map(is_numeric, line.split()))
        return [word.strip('" ') for word in (line.strip().split("\t") if named else line.split())]
    parsed = next(csv.reader([line + "\n"], delimiter=separator, skipinitialspace=True), [])
    if parsed and parsed[-1].endswith("\n"):
        raise csv.Error("a quote is not closed")
    cells = [trimmed(cell) for cell in parsed]
    while cells and not cells[-1]:
        cells.pop()
    return cells
