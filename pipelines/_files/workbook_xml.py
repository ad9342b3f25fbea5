"""Prepares an .xlsx or .ods archive for calamine.

That library gives an error cell, and a formula without a value, as an empty cell, so a row of them
would vanish. It also allocates every cell between the outermost ones, and aborts if it cannot.
"""

import io
import re
import zipfile
from collections.abc import Callable
from pathlib import Path

from paretoloom._files.cells import UNCALCULATED
from paretoloom.components.errors import InputError

MAX_UNPACKED_BYTES = 512 * 2**20
MAX_CELLS = 20_000_000

_FILLED_CELL = re.compile(rb"<(\w+:|)c\b([^<>]*)(?<!/)>(.*?)</\1c>", re.DOTALL)
_PLACE = re.compile(rb'<(?:\w+:)?c\b[^<>]*?\br="([A-Z]{1,3})([0-9]+)"[^<>]*(?<!/)>')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ />]")
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)<")
_TYPE = re.compile(rb'\st="(\w+)"')
_ODS_ERROR = re.compile(rb'<table:table-cell\b([^<>]*value-type="error"[^<>]*)>')
_ODS_VALUE = re.compile(rb'\s\w+:(?:value-type|value|string-value)="[^"]*"')


def with_errors_as_text(path: Path, data: bytes, announce: Callable[[int], None]) -> bytes:
    """The archive with text such as #DIV/0! in those cells. `announce` gets its unpacked size."""
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(packed, "w") as copy:
        names = dict.fromkeys(archive.namelist())
        if "xl/workbook.xml" not in names and "content.xml" not in names:
            raise InputError(
                f"{path} is a zip archive, but not an .xlsx or .ods workbook; unpack it, or save "
                "the sheet in one of these formats"
            )
        parts = [name for name in names if name.endswith((".xml", ".rels", "mimetype"))]
        if (size := sum(archive.getinfo(name).file_size for name in parts)) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{path} unpacks to more than {MAX_UNPACKED_BYTES // 2**20} MiB; copy the table "
                "to a workbook of its own"
            )
        announce(size)
        settings = archive.read("xl/workbook.xml") if "xl/workbook.xml" in names else b""
        by_program = re.search(rb'fullCalcOnLoad="(1|true)"', settings) is not None
        for name in parts:
            xml = archive.read(name)
            if name == "content.xml":
                xml = _ODS_ERROR.sub(_as_ods_text, xml)
            elif name.startswith("xl/worksheets/"):
                check_extent(path, *_extent(xml))
                xml = _marked(xml.replace(b' t="e"', b' t="str"'), by_program)
            copy.writestr(name, xml)
    return packed.getvalue()


def _as_ods_text(cell: re.Match[bytes]) -> bytes:
    return b'<table:table-cell office:value-type="string"%s>' % _ODS_VALUE.sub(b"", cell[1])


def _marked(xml: bytes, by_program: bool) -> bytes:
    """Mark the formulas that no spreadsheet has calculated. Programs store nothing or 0 for all."""
    if not _FORMULA.search(xml):
        return xml
    formulas = (cell[3] for cell in _FILLED_CELL.finditer(xml) if _FORMULA.search(cell[3]))
    all_blank = by_program and all(_VALUE.findall(cell) in ([], [b"0"]) for cell in formulas)

    def mark(cell: re.Match[bytes]) -> bytes:
        prefix, attributes, content = cell.groups()
        has_value = _VALUE.search(content) or _TYPE.findall(attributes) == [b"str"]
        if not _FORMULA.search(content) or (has_value and not all_blank):
            return cell[0]
        value = b"<%sv>%s</%sv>" % (prefix, UNCALCULATED.encode(), prefix)
        return b'<%sc%s t="str">%s</%sc>' % (prefix, _TYPE.sub(b"", attributes), value, prefix)

    return _FILLED_CELL.sub(mark, xml)


def check_extent(path: Path, rows: int, columns: int) -> None:
    if rows * columns > MAX_CELLS:
        raise InputError(
            f"{path} has a sheet that reaches to column {_column_letters(columns)} and row {rows}, "
            f"which is more than {MAX_CELLS:,} cells; delete the stray cells far from the table"
        )


def _extent(xml: bytes) -> tuple[int, int]:
    columns, bottom = set[bytes](), 0
    for place in _PLACE.finditer(xml):
        columns.add(place[1])
        bottom = max(bottom, int(place[2]))
    return bottom, max(map(_column_number, columns), default=1)


def _column_letters(number: int) -> str:
    before, last = divmod(number - 1, 26)
    return (_column_letters(before) if before else "") + chr(ord("A") + last)


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number
