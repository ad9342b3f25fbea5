"""The table reader: text or a workbook to a table, with sheet, separator and header detected.

`read_columns` takes any table. `read_table` is for one whose titles are known in advance.
"""

import csv
import io
import os
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice, takewhile
from typing import TypedDict

from paretoloom._files.cells import is_computed, is_number, is_remark, label, split_unit, trimmed
from paretoloom._files.point_rows import listed_points
from paretoloom._files.scanner import CUT_SHORT, MAX_COLUMNS, MAX_ITEMS
from paretoloom._files.table import CsvTable, Row, Source
from paretoloom._files.text import FALLBACK_ENCODING, TextFile, shown
from paretoloom._files.workbook import Sheet, Workbook, load_document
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
    sheet: str | None


def read_columns(
    file: str | os.PathLike[str], titles: Sequence[str] = (), sheet: str | None = None
) -> CsvTable:
    """The titles, cells and line numbers of a text file or workbook, from any program.

    The header is the row with most of `titles`, with or without units, and then the table needs
    no numbers. Otherwise it is found by the numbers below it, in the first sheet that has a table.
    Every row is as wide as the header. `texts`, `values` and `finite_values` give its columns.
    A guessed encoding draws a warning only with `titles`; see `source.guessed_line`.
    """
    document = load_document(file)
    table = _with_titles(_sources(document, sheet), titles) if titles else None
    table = table or _first_table(_sources(document, sheet))
    table.has_options = False
    if titles:
        _warn_if_guessed(table.source, "save it as UTF-8")
    return table


def _sources(document: TextFile | Workbook, sheet: str | None) -> Iterable[Source]:
    if isinstance(document, Workbook):
        return document.sheets(sheet)
    if sheet is not None:
        raise InputError(f"{document.path} is not a workbook; leave out sheet")
    return [document]


def _with_titles(sources: Iterable[Source], titles: Sequence[str]) -> CsvTable | None:
    wanted, best, found = set(map(label, titles)), (0, 0), None
    rivals: dict[str, None] = {}
    for source in sources:
        for separator in _separators(source, _SEPARATORS):
            for row in _head(source, separator):
                labels = [
                    label(cell if label(cell) in wanted else split_unit(cell)[0])
                    for cell in row.cells[: 4 * MAX_COLUMNS]
                    if cell
                ]
                # In a tie the first wins, unless it is a caption that is one of the titles.
                score = len(wanted.intersection(labels)), min(len(labels), 2)
                if score[0] and score > best:
                    best, found, rivals = score, (source, separator, row), {}
                elif found and score == best and isinstance(source, Sheet) and source != found[0]:
                    rivals[repr(source.name)] = None
    if found and rivals:
        message = f"only this sheet is read, although {', '.join(rivals)} has such a table too"
        warnings.warn(found[0].at(found[2].line, message), stacklevel=3)
    return None if found is None else _under(*found)


def _first_table(sources: Iterable[Source]) -> CsvTable:
    """A sheet of notes may hold a number too, so one with two columns of numbers is preferred."""
    narrow, errors = None, list[tuple[int, InputError]]()
    for source in sources:
        try:
            table = _any_table(source)
        except InputError as error:
            if isinstance(source, TextFile):
                raise
            rows = (sum(map(is_computed, cells)) > 1 for _, cells in source.records)
            errors.append((sum(islice(filter(None, rows), 2)), error))
            if errors[-1][0] == 2:
                raise  # a faulty table must not be passed over for a later one
            continue
        if any(sum(map(is_computed, row.cells)) > 1 for row in table.rows):
            return table
        narrow = narrow or table
    if narrow is None:
        raise max(errors, key=lambda entry: entry[0])[1]
    return narrow


def _any_table(source: Source) -> CsvTable:
    try:
        return listed_points(source)
    except InputError:
        if (table := _captioned(source)) is None:
            raise
        return table


def _captioned(source: Source) -> CsvTable | None:
    """The table under a header, for a file with captions or empty cells."""
    found = _find_header(source, _separators(source, _SEPARATORS), lambda _: False)
    if found is None:
        return None
    separator, header = found
    above = takewhile(lambda row: row.line < header.line, _rows(source, separator))
    if any(all(map(is_number, filter(None, row.cells))) for row in above):
        return None  # the "header" is a remark among the points
    table = _under(source, separator, header)
    return table if table.rows else None


def _under(source: Source, separator: str, header: Row) -> CsvTable:
    width = _width(header)
    header, *rows = (
        row._replace(cells=[row.cell(i) for i in range(width)])
        for row in (header, *_body(source, separator, header))
    )
    return CsvTable(source, header, rows, separator, None)


def read_table(
    document: TextFile | Workbook,
    is_header: Callable[[list[str]], bool],
    expected: str,
    options: ReaderOptions,
) -> CsvTable:
    """Split a file into header and rows.

    `is_header` tells from a row's labels whether it has the columns sought, and `expected`
    describes a good file to someone whose file has no header.
    """
    decimal = _mark("decimal", options.get("decimal"), {"point": ".", "comma": ","})
    separator = _mark("separator", options.get("separator"), _SEPARATOR_NAMES)
    source = _fitting(_sources(document, options.get("sheet")), is_header)
    separator = (separator or _declared_separator(source)) if isinstance(source, TextFile) else ""
    found = _find_header(source, _SEPARATORS if separator is None else [separator], is_header)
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
    _warn_if_guessed(source, "set problem.encoding")
    return table


def _warn_if_guessed(source: Source, fix: str) -> None:
    if isinstance(source, TextFile) and source.guessed_line is not None:
        sample = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", source.text)
        message = (
            f"the text is not UTF-8 and is read as {FALLBACK_ENCODING}, which gives "
            f"{shown(sample[0] if sample else '')}; if that is wrong, {fix}"
        )
        warnings.warn(source.at(source.guessed_line, message), stacklevel=3)


def _fitting(sources: Iterable[Source], is_header: Callable[[list[str]], bool]) -> Source:
    """The first sheet with the right titles, or else the first with a table, or else the first."""
    others = []
    for source in sources:
        if isinstance(source, TextFile):
            return source
        found = _find_header(source, [""], is_header)
        if found is not None and _fits(found[1], is_header):
            return source
        others.append((found is None, source))
    return min(others, key=lambda entry: entry[0])[1]


def _separators(source: Source, candidates: str) -> Sequence[str]:
    return (_declared_separator(source) or candidates) if isinstance(source, TextFile) else [""]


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


def _rows(source: Source, separator: str) -> Iterator[Row]:
    """The rows that hold something; each has the line on which it starts."""
    block = 0
    for line, cells in (
        _split(source, separator) if isinstance(source, TextFile) else source.records
    ):
        block += not any(cells) or _is_comment(Row(line, cells))
        if any(cells):
            yield Row(line, cells, block)


def _split(source: TextFile, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(source.text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for record in reader:
            if len(record) > _WIDEST_SHEET:
                raise source.error(line, _TOO_WIDE)
            yield line, [trimmed(cell) for cell in record]
            line = reader.line_num + 1
    except csv.Error:
        raise source.error(line, "a cell is too long; look for an unclosed quote") from None


def _head(source: Source, separator: str) -> Iterator[Row]:
    with suppress(InputError):  # under the wrong separator a long line is one overlong cell
        yield from islice(_rows(source, separator), _ROWS_SEARCHED_FOR_HEADER)


def _find_header(
    source: Source, separators: Sequence[str], is_header: Callable[[list[str]], bool]
) -> tuple[str, Row] | None:
    """Prefer a row with the right titles, then the one that heads the most numbers."""
    best, found = (False, 0, 0), None
    for separator in separators:
        head = [r for r in _head(source, separator) if not _is_comment(r) or _fits(r, is_header)]
        for index, row in enumerate(head[:-1]):
            titled = [i for i, cell in enumerate(row.cells[: 4 * MAX_COLUMNS]) if cell]
            fits = _fits(row, is_header)
            if len(titled) < 2 or (not fits and any(is_computed(row.cells[i]) for i in titled)):
                continue
            if separator == " " and not fits:
                continue  # any sentence splits at spaces
            # Looking two rows down keeps a row of units from being taken for the header.
            below = head[index + 1 : index + 3]
            numbers = [sum(is_computed(other.cell(i)) for i in titled) for other in below]
            score = (fits, max(numbers), numbers[0])
            if score[1] and score > best:
                best, found = score, (separator, row)
    return found


def _fits(row: Row, is_header: Callable[[list[str]], bool]) -> bool:
    return is_header([label(cell) for cell in row.cells[: 4 * MAX_COLUMNS] if cell])


def _is_comment(row: Row) -> bool:
    return is_remark(row.cells[0]) and not any(map(is_number, row.cells[1:]))


def _body(source: Source, separator: str, header: Row) -> list[Row]:
    width = _width(header)
    rows: list[Row] = []
    for row in _rows(source, separator):
        if row.line <= header.line or row.cells == header.cells or _is_comment(row):
            continue
        if any(row.cells[width:]):
            quote = f"put quotes around a name or number that contains {separator!r}"
            fix = quote if separator else "clear the extra cell"
            raise source.error(
                row.line,
                f"this row has more cells than the header's {width}; {fix}, or give the extra "
                "column a title",
            )
        if len(rows) > MAX_ITEMS:
            raise source.error(row.line, f"the limit is {MAX_ITEMS:,} rows; shorten the table")
        rows.append(row)
    unended = isinstance(source, TextFile) and not source.text.endswith("\n")
    if unended and rows and len(rows[-1].cells) < width:
        raise source.error(rows[-1].line, f"the file ends in the middle of a row; {CUT_SHORT}")
    return rows
