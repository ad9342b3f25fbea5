"""Workbooks (.xlsx, .xls, .ods) as sheets of cells, each the text that a CSV file would hold."""

import datetime
import io
import os
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

from paretoloom._files.cells import StoredNumber, trimmed
from paretoloom._files.spelling import hint
from paretoloom._files.text import TextFile, decoded, read_bytes
from paretoloom._files.workbook_xml import with_errors_as_text
from paretoloom.components.errors import InputError

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Sheet:
    path: Path
    name: str
    #: The number that a spreadsheet shows beside each row, and its cells up to the last filled one.
    records: list[tuple[int, list[str]]]
    guessed_line: ClassVar[None] = None

    def at(self, line: int, message: str) -> str:
        return f"{self.path}, sheet {self.name!r}, row {line}: {message}"

    def error(self, line: int, message: str) -> InputError:
        return InputError(self.at(line, message))


class Workbook:
    def __init__(self, path: Path, data: bytes) -> None:
        from python_calamine import CalamineWorkbook

        self.path = path
        with self._reading():
            if data.startswith(_ZIP):
                data = with_errors_as_text(path, data)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def sheets(self, wanted: str | None = None) -> Iterator[Sheet]:
        """The sheet of that name, or else each visible one that holds something."""
        from python_calamine import SheetTypeEnum, SheetVisibleEnum

        listed = [s for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        if wanted is None:
            names = [sheet.name for sheet in listed if sheet.visible == SheetVisibleEnum.Visible]
        else:
            wanted, known = str(wanted), [sheet.name for sheet in listed]
            names = [name for name in known if name.casefold() == wanted.casefold()]
            if not names:
                raise InputError(f"{self.path} has no sheet {wanted!r}; {hint(wanted, known)}")
        found = False
        for sheet in map(self._sheet, names):
            if any(cells for _, cells in sheet.records):
                found = True
                yield sheet
        if not found:
            which = "every visible sheet" if wanted is None else f"the sheet {wanted!r}"
            raise InputError(f"{self.path}: {which} is empty; check that it is the right file")

    def _sheet(self, name: str) -> Sheet:
        with self._reading():
            sheet = self._book.get_sheet_by_name(name)
            rows = [list(map(_text, row)) for row in sheet.to_python()]
            top, left = sheet.start or (0, 0)
            merged = sheet.merged_cell_ranges or []
        # A cell that is merged downwards holds for each of its rows.
        for (first, column), (last, end) in merged:
            if column == end and 0 <= first - top < len(rows) and 0 <= column - left < len(rows[0]):
                for row in filter(any, rows[first - top : last - top + 1]):
                    row[column - left] = rows[first - top][column - left]
        for row in rows:
            while row and not row[-1]:
                row.pop()
        return Sheet(self.path, name, list(enumerate(rows, top + 1)))

    @contextmanager
    def _reading(self) -> Iterator[None]:
        from python_calamine import CalamineError, PasswordError

        damage = (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
        try:
            yield
        except InputError:
            raise
        except PasswordError:
            raise InputError(f"{self.path} has a password; save a copy without one") from None
        except BaseException as error:
            # Rust's panic is no Exception, and its class cannot be imported.
            if not isinstance(error, damage) and type(error).__name__ != "PanicException":
                raise
            raise InputError(
                f"{self.path} cannot be read as a workbook ({error}); it is damaged or has a "
                "password. Save it again as .xlsx, or save the sheet as CSV"
            ) from None


def load_document(file: str | os.PathLike[str], encoding: str | None = None) -> TextFile | Workbook:
    """A workbook or text. The content tells which, since programs call plain text .xls too."""
    path, data = read_bytes(file)
    if data.startswith((_ZIP, _OLD_EXCEL)):
        return Workbook(path, data)
    return decoded(path, data, encoding)


def is_workbook(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as stream:
        return stream.read(4) in (_ZIP, _OLD_EXCEL)
    return False


def _text(value: Any) -> str:
    if isinstance(value, str):
        return trimmed(value)
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, int | float):
        return StoredNumber(repr(value).removesuffix(".0"))
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(abs(value.total_seconds()), 60)
        text = f"{'-' * (value.days < 0)}{minutes // 60:.0f}:{minutes % 60:02.0f}"
        return f"{text}:{seconds:06.3f}".removesuffix(".000").removesuffix(":00")
    return str(value).removesuffix(" 00:00:00")
