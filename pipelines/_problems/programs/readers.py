"""What a program printed or wrote, as values by name."""

import csv
import json
import os
import re
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from paretoloom._files import text
from paretoloom._files.cells import is_number, is_remark, label, parse, trimmed
from paretoloom._files.scanner import NUMBER
from paretoloom.components.errors import InputError, RunWarning

MAX_OUTPUT_BYTES = 16 * 2**20
_MAX_TABLE_LINES = 200
_PAIR = re.compile(r"([^\W\d][^=:]{0,80}?|\"[^\"]{1,80}\")\s*[=:]\s*(.*)")
_NEXT_PAIR = re.compile(r"[\s,;]\s{0,40}(?=[^\W\d][\w.]{0,80}\s{0,40}=)")
_UNIT_OF_TITLE = re.compile(r"\s*(\[\D[^\]]*\]|\([^)]*\))$")
# Neither an exponent nor a factor, so "1.5 e-3" and "1.5 x10^3" are refused instead of read as 1.5.
_WITH_UNIT = re.compile(r"(\S+)\s+(\[.*\]|\(.*\)|(?![eEdDxX][-+]?\d)(?:[^\W\d]|[%°€$])\S*)")
# Fortran writes 1.5D+03, and drops the letter from an exponent of three digits.
_FORTRAN = re.compile(r"([+-]?[0-9]*\.[0-9]*)(?:[dD]([+-]?[0-9]+)|([+-][0-9]{3}))")
_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity)", re.IGNORECASE)


def end_of(file: Path, size: int, encoding: str | None = None) -> str:
    try:
        with file.open("rb") as stream:
            stream.seek(max(0, stream.seek(0, os.SEEK_END) - size))
            return stream.read().decode(encoding or "utf-8", "replace").replace("\ufeff", "")
    except OSError:
        return ""


def printed_values(file: Path, encoding: str | None = None) -> dict[str, Any]:
    """The JSON object with which the output ends."""
    printed = end_of(file, MAX_OUTPUT_BYTES, encoding).rstrip()
    if not printed:
        raise InputError(
            "it printed nothing; print a JSON object, or name the file that it writes as output"
        )
    if (values := _last_object(printed)) is None:
        last = text.shown(printed[-1000:].splitlines()[-1])
        raise InputError(f"its last line of output must be a JSON object, but is {last}")
    if encoding is None and "\ufffd" in printed and "\ufffd" in repr(values):
        return _guessed(printed_values(file, text.FALLBACK_ENCODING))
    return values


def written_values(
    file: Path, wanted: Sequence[str], encoding: str | None = None
) -> dict[str, Any]:
    """From JSON, `name = value` lines or a table of one row. `wanted` tells which it is."""
    if not file.is_file():
        raise InputError(f"it did not write {file.name}")
    if file.stat().st_size > MAX_OUTPUT_BYTES:
        raise InputError(
            f"{file.name} is larger than {MAX_OUTPUT_BYTES // 2**20} MiB; write the values to a "
            "file of their own"
        )
    if not end_of(file, 4096).strip() and file.stat().st_size <= 4096:
        raise InputError(f"it left {file.name} empty")
    source = text.load(file, encoding)
    values = _values_in(source, wanted)
    return values if source.guessed_line is None else _guessed(values)


def _guessed(values: dict[str, Any]) -> dict[str, Any]:
    if not repr(values).isascii():
        warnings.warn(
            "the program writes text that is not UTF-8, so it is read as Windows-1252 and may be "
            "garbled; set the command's encoding, such as cp1252, cp1251 or shift_jis",
            RunWarning,
            stacklevel=1,
        )
    return values


def _values_in(source: text.TextFile, wanted: Sequence[str]) -> dict[str, Any]:
    file = source.path
    content = source.text.strip()
    if (values := _last_object(content)) is not None:
        return values
    if file.suffix.lower() == ".json" or content.startswith("{"):
        return _whole_json(source)
    labels = set(map(label, wanted))
    cells = _by_name(_pairs(content), labels)
    if not labels & set(map(label, cells)):
        cells = _table(source, labels) or cells
    if not cells:
        raise InputError(
            f"{file.name} begins with {text.shown(content)} and names no objective; write JSON, "
            "`name = value` lines, or a row of titles above a row of values"
        )
    sought = {name: _without_unit(cell) for name, cell in cells.items() if label(name) in labels}
    comma = any(map(_needs_decimal_comma, sought.values()))
    for name, cell in sought.items():
        if is_number(cell) and number_in(cell, comma) is None:
            raise InputError(
                f"{name} must be a number without separators of thousands, with one decimal mark "
                f"for the whole file; {text.shown(cell)} can be read in two ways"
            )
    return {name: _value(cell, comma) for name, cell in cells.items()}


def number_in(cell: str, decimal_comma: bool = False) -> float | None:
    """None for text, and for a number such as 1,234 that can be read in two ways."""
    if (not decimal_comma and NUMBER.fullmatch(cell)) or _NOT_FINITE.fullmatch(cell):
        return float(cell)
    if (fortran := _FORTRAN.fullmatch(cell)) and NUMBER.fullmatch(fortran[1]):
        return float(f"{fortran[1]}e{fortran[2] or fortran[3]}")
    if len(cell.split()) != 1:
        return None
    point, comma = parse(cell, "."), parse(cell, ",")
    if point is None or comma is None or point == comma:
        return comma if point is None else point
    return comma if decimal_comma and "," in cell else None


def _last_object(content: str) -> dict[str, Any] | None:
    """On the last line, or spread over the last lines as a JSON library indents it."""
    line = max(content.rfind("\n"), content.rfind("\r")) + 1
    for start in (line, 0, content.rfind("\n{") + 1):
        with suppress(ValueError, RecursionError):
            if isinstance(values := json.loads(content[start:]), dict):
                return values
    return None


def _whole_json(source: text.TextFile) -> dict[str, Any]:
    try:
        values = json.loads(source.text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{source.path.name} is not valid JSON ({error})") from None
    if isinstance(values, list) and len(values) == 1 and isinstance(values[0], dict):
        return values[0]
    raise InputError(f'{source.path.name} must hold one JSON object, as in {{"mass": 1.5}}')


def _pairs(content: str) -> Iterator[tuple[str, str]]:
    for line in map(trimmed, content.split("\n")):
        line = re.split(r"(?:^|\s)(?:#|!|//)", line, maxsplit=1)[0]
        parts = [line]
        if line.count("=") > 1 and '"' not in line:
            name, _, rest = line.partition("=")
            parts = _NEXT_PAIR.split(rest)
            parts[0] = f"{name}={parts[0]}"
        for part in parts:
            if pair := _PAIR.fullmatch(part.strip(" \t,;")):
                yield pair[1].strip('"'), pair[2]


def _table(source: text.TextFile, labels: set[str]) -> dict[str, str]:
    """The row under the titles that are sought, or beside them. Empty if there are none."""
    lines = [line for line in source.text.split("\n") if re.search(r"\w", line)]
    most, best, by_spaces = 0, list[list[str]](), False
    # The comma is late because it also turns up inside the cells of the others.
    for separator in ";\t|, ":
        rows = [_cells(line, separator) for line in lines[-_MAX_TABLE_LINES:]]
        pairs = [row for row in rows if len(row) == 2 and _is_value(row[1])]
        upright = [list(column) for column in zip(*pairs, strict=True)]
        for table in (*(rows[start:] for start in range(len(rows))), upright):
            titles = [title.lstrip("# ") for title in table[0]] if table else []
            titles = titles[1:] if separator == " " and titles[:1] == [""] else titles
            found = labels & set(map(label, _by_name(zip(titles, titles, strict=True), labels)))
            if len(found) > most:
                most, best, by_spaces = len(found), [titles, *table[1:]], separator == " "
    if not best:
        return {}
    name, titles = source.path.name, best[0]
    row = _only_row(name, best)
    # Between spaces there is no telling which cell is the empty one.
    if len(row) > len(titles) or (by_spaces and len(row) < len(titles)):
        raise InputError(f"the table in {name} has {len(titles)} titles but {len(row)} cells")
    if repeated := [title for title in labels if list(map(label, titles)).count(title) > 1]:
        raise InputError(f"the table in {name} has two columns called {repeated[0]}")
    return _by_name((pair for pair in zip(titles, row, strict=False) if pair[0]), labels)


def _cells(line: str, separator: str) -> list[str]:
    line = " ".join(line.split()) if separator == " " else line
    try:
        cells = [
            trimmed(cell)
            for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        ]
    except csv.Error:
        return []
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _only_row(name: str, table: list[list[str]]) -> list[str]:
    titles, *rows = table
    rows = [row for row in rows if row and row != titles and not is_remark(row[0])]
    # Lines of text, such as units, may stand around it.
    rows = [row for row in rows if any(map(_is_value, row))] or rows
    if len(rows) != 1:
        raise InputError(f"the table in {name} has {len(rows)} rows instead of one")
    return rows[0]


def _by_name(pairs: Iterator[tuple[str, str]], labels: set[str]) -> dict[str, str]:
    """A name that repeats, as in a log of iterations, has its last value."""
    found = dict(pairs)
    missing = labels - set(map(label, found))
    bare = {title: _without_unit_of_title(title) for title in found}
    counts = Counter(bare.values())
    return {
        bare[title] if label(bare[title]) in missing and counts[bare[title]] == 1 else title: cell
        for title, cell in found.items()
    }


def _without_unit_of_title(title: str) -> str:
    """Only the end is searched, as the time grows with the square of the length."""
    return title[:-200] + _UNIT_OF_TITLE.sub("", title[-200:])


def _is_value(cell: str) -> bool:
    return is_number(cell) or number_in(_without_unit(cell)) is not None


def _without_unit(cell: str) -> str:
    return match[1] if (match := _WITH_UNIT.fullmatch(cell)) else cell


def _needs_decimal_comma(cell: str) -> bool:
    return "," in cell and parse(cell, ".") is None and parse(cell, ",") is not None


def _value(cell: str, decimal_comma: bool) -> Any:
    if len(cell) > 1 and cell[0] == cell[-1] and cell[0] in "\"'":
        return cell[1:-1]
    if re.fullmatch(r"0[0-9]+|[0-9]{16,}", cell):
        return cell  # an identifier, whose digits a float would lose
    if (number := number_in(_without_unit(cell), decimal_comma)) is not None:
        return number
    entries = [number_in(entry) for entry in re.split(r"[,;]?\s+", cell.strip("[]() "))]
    return entries if len(entries) > 1 and None not in entries else cell or None
