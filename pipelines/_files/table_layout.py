"""The table reader: text to a table, with the separator and the header row detected.

`read_columns` takes any table. `read_table` is for one whose titles are known in advance.
"""

import csv
import io
import os
import re
import warnings
from collections.abc import Callable, Iterator
from itertools import islice, takewhile
from typing import TypedDict

from paretoloom._files.cells import is_number, label, trimmed
from paretoloom._files.point_rows import listed_points
from paretoloom._files.scanner import CUT_SHORT, MAX_COLUMNS, MAX_ITEMS
from paretoloom._files.table import CsvTable, Row
from paretoloom._files.text import FALLBACK_ENCODING, TextFile, load, shown
from paretoloom.components.errors import InputError

# The comma is last because it also turns up inside the cells of the others.
_SEPARATORS = ";\t|,"
_SEPARATOR_NAMES = {"comma": ",", "semicolon": ";", "tab": "\t", "pipe": "|", "space": " "}
_ROWS_SEARCHED_FOR_HEADER = 50
# Spreadsheets may pad rows with empty cells up to their last column.
_WIDEST_SHEET = 16_384
_TOO_WIDE = f"there are more than {2 * MAX_COLUMNS:,} columns; delete unused ones"


class ReaderOptions(TypedDict, total=False):
    """How to read a file. Each is detected if it is None, and all but `encoding` are for tables."""

    encoding: str | None
    separator: str | None
    decimal: str | None
    name_column: str | None


def read_columns(file: str | os.PathLike[str]) -> CsvTable:
    """The titles, cells and line numbers of a file, whether a program or a person wrote it.

    Every row is as wide as the header. `texts`, `values` and `finite_values` give its columns.
    """
    source = load(file)
    try:
        table = listed_points(source)
    except InputError:
        if (sheet := _as_sheet(source)) is None:
            raise
        table = sheet
    table.has_options = False
    return table


def _as_sheet(source: TextFile) -> CsvTable | None:
    """The table under a header, for a file with captions or empty cells."""
    found = _find_header(source, _declared_separator(source) or _SEPARATORS, lambda _: False)
    if found is None:
        return None
    separator, header = found
    above = takewhile(lambda row: row.line < header.line, _rows(source, separator))
    if any(all(map(is_number, filter(None, row.cells))) for row in above):
        return None  # the "header" is a remark among the points
    width = _width(header)
    header, *rows = (
        row._replace(cells=[row.cell(i) for i in range(width)])
        for row in (header, *_body(source, separator, header))
    )
    return CsvTable(source, header, rows, separator, None) if rows else None


def read_table(
    source: TextFile, is_header: Callable[[list[str]], bool], expected: str, options: ReaderOptions
) -> CsvTable:
    """Split a file into header and rows.

    `is_header` tells from a row's labels whether it has the columns sought, and `expected`
    describes a good file to someone whose file has no header.
    """
    decimal = _mark("decimal", options.get("decimal"), {"point": ".", "comma": ","})
    separator = _mark("separator", options.get("separator"), _SEPARATOR_NAMES)
    separator = separator or _declared_separator(source)
    found = _find_header(source, separator or _SEPARATORS, is_header)
    if found is None and separator is None:
        found = _find_header(source, " ", is_header)
    if found is None:
        raise source.error(1, f"no header row with numbers below it is found; expected {expected}")
    separator, header = found
    table = CsvTable(source, header, _body(source, separator, header), separator, decimal)
    if not table.rows:
        raise table.error("there are no rows below the header; add some")
    titles = [label(name) for name in header.cells if name]
    if len(titles) > 2 * MAX_COLUMNS:
        raise table.error(_TOO_WIDE)
    if repeated := next((title for title in titles if titles.count(title) > 1), None):
        raise table.error(f"two columns are called {shown(repeated)}; rename one")
    if source.guessed_line is not None:
        sample = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", source.text)
        message = (
            f"the text is not UTF-8 and is read as {FALLBACK_ENCODING}, which gives "
            f"{shown(sample[0] if sample else '')}; if that is wrong, set problem.encoding"
        )
        warnings.warn(source.at(source.guessed_line, message), stacklevel=2)
    return table


def _declared_separator(source: TextFile) -> str | None:
    declared = re.match(r'"?sep=([,;\t|])', source.text, re.IGNORECASE)
    return declared[1] if declared else None


def _width(header: Row) -> int:
    return max(i for i, cell in enumerate(header.cells) if cell) + 1


def _mark(option: str, value: str | None, marks: dict[str, str]) -> str | None:
    if value is None or value in marks.values():
        return value
    if str(value) not in marks:
        raise InputError(f"problem.{option} must be one of {', '.join(marks)}, not {value!r}")
    return marks[value]


def _rows(source: TextFile, separator: str) -> Iterator[Row]:
    """The rows that hold something; each has the line on which it starts."""
    reader = csv.reader(io.StringIO(source.text), delimiter=separator, skipinitialspace=True)
    line, block = 1, 0
    try:
        for record in reader:
            if len(record) > _WIDEST_SHEET:
                raise source.error(line, _TOO_WIDE)
            cells = [trimmed(cell) for cell in record]
            block += not any(cells) or _is_comment(Row(line, cells))
            if any(cells):
                yield Row(line, cells, block)
            line = reader.line_num + 1
    except csv.Error:
        raise source.error(line, "a cell is too long; look for an unclosed quote") from None


def _find_header(
    source: TextFile, separators: str, is_header: Callable[[list[str]], bool]
) -> tuple[str, Row] | None:
    """Prefer a row with the right titles, then the one that heads the most numbers."""
    best, found = (False, 0, 0), None
    for separator in separators:
        head: list[Row] = []
        try:
            for row in islice(_rows(source, separator), _ROWS_SEARCHED_FOR_HEADER):
                head += [] if _is_comment(row) and not _fits(row, is_header) else [row]
        except InputError:
            pass  # under the wrong separator a long line is one overlong cell
        for index, row in enumerate(head[:-1]):
            titled = [i for i, cell in enumerate(row.cells[: 4 * MAX_COLUMNS]) if cell]
            fits = _fits(row, is_header)
            if len(titled) < 2 or (not fits and any(is_number(row.cells[i]) for i in titled)):
                continue
            if separator == " " and not fits:
                continue  # any sentence splits at spaces
            # Looking two rows down keeps a row of units from being taken for the header.
            below = head[index + 1 : index + 3]
            numbers = [sum(is_number(other.cell(i)) for i in titled) for other in below]
            score = (fits, max(numbers), numbers[0])
            if score[1] and score > best:
                best, found = score, (separator, row)
    return found


def _fits(row: Row, is_header: Callable[[list[str]], bool]) -> bool:
    return is_header([label(cell) for cell in row.cells[: 4 * MAX_COLUMNS] if cell])


def _is_comment(row: Row) -> bool:
    return row.cells[0].startswith("#") and not any(map(is_number, row.cells[1:]))


def _body(source: TextFile, separator: str, header: Row) -> list[Row]:
    width = _width(header)
    rows: list[Row] = []
    for row in _rows(source, separator):
        if row.line <= header.line or row.cells == header.cells or _is_comment(row):
            continue
        if any(row.cells[width:]):
            raise source.error(
                row.line,
                f"this row has more cells than the header's {width}; put quotes around a name or "
                f"number that contains {separator!r}, or give the extra column a title",
            )
        if len(rows) > MAX_ITEMS:
            raise source.error(row.line, f"the limit is {MAX_ITEMS:,} rows; shorten the table")
        rows.append(row)
    if rows and len(rows[-1].cells) < width and not source.text.endswith("\n"):
        raise source.error(rows[-1].line, f"the file ends in the middle of a row; {CUT_SHORT}")
    return rows
