"""Workbooks (.xlsx, .xls, .ods) as sheets of cells, each the text that a CSV file would hold."""

import datetime
import io
import os
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar, TypeVar

from paretoloom._files.cells import StoredNumber, trimmed
from paretoloom._files.guarded import Breakdown, Requester, guarded
from paretoloom._files.spelling import hint
from paretoloom._files.text import TextFile, decoded, read_bytes
from paretoloom._files.workbook_xml import check_extent, with_errors_as_text
from paretoloom.components.errors import InputError

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SIGNS_OF_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
    OverflowError,
)
_Result = TypeVar("_Result")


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
    """Read in a guarded process: calamine may ask for gigabytes, and aborts without them."""

    def __init__(self, path: Path, data: bytes) -> None:
        self.path = path
        self._data, self._is_visible = _guarded(_prepared, path, data)

    def sheets(self, wanted: str | None = None) -> Iterator[Sheet]:
        """The sheet of that name, or else each visible one that holds something."""
        if wanted is None:
            names = [name for name, is_visible in self._is_visible.items() if is_visible]
        else:
            wanted, known = str(wanted), list(self._is_visible)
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
        return Sheet(self.path, name, _guarded(_records, self.path, self._data, name))


def _guarded(function: Callable[..., _Result], path: Path, *arguments: Any) -> _Result:
    try:
        return guarded(function, path, *arguments)
    except (Breakdown, MemoryError) as error:
        raise _damaged(path, error) from None


def _prepared(requester: Requester, path: Path, data: bytes) -> tuple[bytes, dict[str, bool]]:
    """What calamine is to read, and whether each sheet is visible."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with _reading(path):
        if data.startswith(_ZIP):
            data = with_errors_as_text(path, data, lambda size: _allow(requester, size))
        _allow(requester, len(data))
        sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)).sheets_metadata
    tables = (sheet for sheet in sheets if sheet.typ == SheetTypeEnum.WorkSheet)
    return data, {sheet.name: sheet.visible == SheetVisibleEnum.Visible for sheet in tables}


def _records(
    requester: Requester, path: Path, data: bytes, name: str
) -> list[tuple[int, list[str]]]:
    from python_calamine import CalamineWorkbook

    _allow(requester, len(data))
    with _reading(path):
        sheet = CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_name(name)
        top, left = sheet.start or (0, 0)
        check_extent(path, top + sheet.height, left + sheet.width)
        _allow(requester, len(data) + sheet.height * sheet.width)
        rows = [list(map(_text, row)) for row in sheet.to_python()]
        merged = sheet.merged_cell_ranges or []
    # A cell that is merged downwards holds for each of its rows.
    for (first, column), (last, end) in merged:
        if column == end and 0 <= first - top < len(rows) and 0 <= column - left < len(rows[0]):
            for row in filter(any, rows[first - top : last - top + 1]):
                row[column - left] = rows[first - top][column - left]
    for row in rows:
        while row and not row[-1]:
            row.pop()
    return list(enumerate(rows, top + 1))


def _allow(requester: Requester, size: int) -> None:
    """Each cell passes through Python, which is far slower than copying its bytes."""
    requester.allow(30 * size)


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    from python_calamine import CalamineError, PasswordError

    try:
        yield
    except InputError:
        raise
    except PasswordError:
        raise InputError(f"{path} has a password; save a copy without one") from None
    except BaseException as error:
        # Rust's panic is no Exception, and its class cannot be imported.
        is_panic = type(error).__name__ == "PanicException"
        if is_panic or isinstance(error, (CalamineError, *_SIGNS_OF_DAMAGE)):
            raise _damaged(path, error) from None
        raise


def _damaged(path: Path, error: BaseException) -> InputError:
    return InputError(
        f"{path} cannot be read as a workbook ({str(error) or type(error).__name__}); it is "
        "damaged or has a password. Save it again as .xlsx, or save the sheet as CSV"
    )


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
