"""The columns of a table: finding them by title, and reading their names and numbers."""

import math
import re
import unicodedata
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from paretoloom._files.cells import UNCALCULATED, is_computed, is_error, is_number, label, parse
from paretoloom._files.scanner import CUT_SHORT, NUMBER, looks_cut, out_of_range
from paretoloom._files.text import TextFile, shown
from paretoloom._files.workbook import Sheet
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError

#: One column's name, or several.
Columns = str | Sequence[str]
Source = TextFile | Sheet

_NAME_COLUMNS = (
    re.compile(r"\bname\b"),
    re.compile(r"^(items?|jobs?|projects?|products?|orders?|label|title)$"),
    re.compile(r"^((item|job|project|product|order) ?)?(id|no\.?|nr\.?|number|index|#)$"),
)
_TOTAL = re.compile(r"(grand )?(totals?|sum):?")
_STATE_THE_MARK = "set problem.decimal=point or problem.decimal=comma"
_WRITE_PLAINLY = "the mark may be for decimals or thousands, so write numbers as 1234.5"


class Row(NamedTuple):
    line: int
    cells: list[str]
    #: Changes at blank and comment lines, which separate one set of points from the next.
    block: int = 0

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass
class CsvTable:
    """Cells as text, each row with its line. Without a header, all titles are empty."""

    source: Source
    header: Row
    rows: list[Row]
    #: Empty for a sheet.
    separator: str
    decimal: str | None
    #: Whether the user can state the decimal mark. If not, a bare 1.234 has a decimal point.
    has_options: bool = True

    def error(self, message: str) -> InputError:
        """An error in the header, with the columns that it has."""
        names = [shown(name) for name in self.header.cells if name]
        listed = ", ".join(names[:12]) + (", …" if len(names) > 12 else "")
        return self.source.error(self.header.line, f"{message}. The columns are {listed}")

    def title(self, column: int) -> str:
        return str(self.header.cells[column])

    def texts(self, column: int) -> list[str]:
        """A column as it was typed, which is what labels such as 010 or NO are matched with."""
        return [str(row.cell(column)) for row in self.rows]

    def values(self, columns: Sequence[int]) -> Floats:
        """Rows × columns, of any sign and size, with NaN for a cell that holds no number."""
        decimal = self.decimal or self.decimal_mark(columns)
        parsed = [[parse(row.cell(i), decimal) for i in columns] for row in self.rows]
        return np.array(parsed, dtype=float)

    def finite_values(self, columns: Sequence[int]) -> Floats:
        values = self.values(columns)
        for index, place in np.argwhere(~np.isfinite(values))[:1]:
            row, column = self.rows[index], columns[place]
            name, cell = self.title(column) or f"column {column + 1}", row.cell(column)
            mixed = is_number(cell) and math.isnan(values[index, place])
            fix = "use one mark for decimals or thousands" if mixed else _fix_for(cell)
            raise self.source.error(
                row.line, f"expected a finite number for {name}, found {shown(cell)}; {fix}"
            )
        return values

    def matching(self, pattern: re.Pattern[str]) -> list[int]:
        return [i for i, name in enumerate(self.header.cells) if pattern.search(label(name))]

    def named(self, wanted: Columns, option: str) -> list[int]:
        """The columns that an option names, in its order."""
        labels = [label(name) for name in self.header.cells]
        names = as_names(wanted)
        for name in names:
            if not name or label(name) not in labels:
                raise self.error(f"problem.{option} names {shown(name)}, which is not a column")
        if not names or len(set(map(label, names))) < len(names):
            raise self.error(f"problem.{option} must name one column or more, each once")
        return [labels.index(label(name)) for name in names]

    def named_one(self, wanted: str, option: str) -> int:
        first, *others = self.named(wanted, option)
        if others:
            raise self.error(f"problem.{option} must name one column")
        return first

    def numeric(self) -> list[int]:
        """The titled columns with a number or a failed formula in one of their first rows."""
        return [
            column
            for column, name in enumerate(self.header.cells)
            if name and any(is_computed(row.cell(column)) for row in self.rows[:20])
        ]

    def identifiers(self) -> list[int]:
        """The columns whose titles say that they name the rows, the likeliest first."""
        return [column for pattern in _NAME_COLUMNS for column in self.matching(pattern)]

    def name_column(self, wanted: str | None, used: Sequence[int]) -> int | None:
        if wanted is not None:
            return self.named_one(wanted, "name_column")
        texts = [i for i, cell in enumerate(self.rows[0].cells) if cell and not is_computed(cell)]
        filled = [i for i in self.identifiers() if any(row.cell(i) for row in self.rows)]
        return next((i for i in filled + texts if i not in used), None)

    def warn_unused(self, used: Sequence[int | None], fix: str) -> None:
        """A misspelled title must not drop an objective or a machine unnoticed."""
        known = {*used, *self.identifiers()}
        if unused := [shown(self.title(i)) for i in self.numeric() if i not in known]:
            message = f"the numbers in {', '.join(unused)} are not used; {fix}"
            warnings.warn(self.source.at(self.header.line, message), stacklevel=2)

    def drop_total(self, columns: Sequence[int]) -> None:
        """Leave out a last row that is called Total, unless it is clearly not a sum."""
        if len(self.rows) < 2 or not any(_TOTAL.fullmatch(label(c)) for c in self.rows[-1].cells):
            return
        last = self.rows[-1]
        if filled := [column for column in columns if last.cell(column)]:
            values = self.numbers(filled)
            if not np.isclose(values[:-1].sum(axis=0), values[-1], rtol=0.01).any():
                raise self.source.error(
                    last.line,
                    "this row is called a total but is not the sum of the rows above; delete it "
                    "or give it another name",
                )
        self.rows.pop()

    def names(self, column: int | None) -> tuple[str, ...] | None:
        if column is None:
            return None
        lines: dict[str, int] = {}
        for row in self.rows:
            name = unicodedata.normalize("NFC", str(row.cell(column)))
            if not name:
                raise self.source.error(row.line, "the name is missing; name or delete this row")
            if name in lines:
                raise self.source.error(
                    row.line,
                    f"the name {shown(name)} is also on line {lines[name]}; rename one, or choose "
                    "a column of distinct names with problem.name_column",
                )
            lines[name] = row.line
        return tuple(lines)

    def numbers(self, columns: Sequence[int], rows: Sequence[Row] | None = None) -> Floats:
        """The values of some columns, rows × columns."""
        decimal = self.decimal or self.decimal_mark(columns)
        rows = self.rows if rows is None else rows
        return np.array([[self._number(row, i, decimal) for i in columns] for row in rows])

    def warn_if_cut(self, last: Row, columns: list[int], peers: Floats) -> None:
        """Warn if the file stops in a number of `last` that is short for its column of `peers`.

        Many programs write no last line break, so its absence alone proves nothing.
        """
        column = len(last.cells) - 1
        if (
            isinstance(self.source, TextFile)
            and column in columns
            and last.line > self.source.text.count("\n")
            and looks_cut(self.source, peers[:, columns.index(column)])
        ):
            message = (
                f"the file stops at {shown(last.cells[-1])} with no line break, so this number "
                "may be cut short; if it is right, add a line break"
            )
            warnings.warn(self.source.at(last.line, message), stacklevel=2)

    def decimal_mark(self, columns: Sequence[int]) -> str:
        """The mark shown by the first cell that can be read only one way."""
        doubtful = None
        for row in self.rows:
            for cell in map(row.cell, columns):
                if "." not in cell and "," not in cell:
                    continue
                point, comma = parse(cell, "."), parse(cell, ",")
                if (point is None) != (comma is None):
                    return "." if comma is None else ","
                if point != comma and not self._has_decimal_point(cell):
                    fix = _STATE_THE_MARK if self.has_options else _WRITE_PLAINLY
                    doubtful = doubtful or self.source.error(
                        row.line,
                        f"{shown(cell)} is {point:g} with a decimal point and {comma:g} with a "
                        f"decimal comma; {fix}",
                    )
        if doubtful:
            raise doubtful
        return "."

    def _has_decimal_point(self, cell: str) -> bool:
        """Programs write 1.234 with a decimal point, and so do all files separated by commas."""
        bare = not self.has_options and NUMBER.fullmatch(cell.replace("\u2212", "-")) is not None
        return bare or (self.separator == "," and "," not in cell)

    def _number(self, row: Row, column: int, decimal: str) -> float:
        cell = row.cell(column)
        value = parse(cell, decimal)
        if value is not None:
            fault = out_of_range(value)
            if fault is None:
                return value
            fault = f"{fault}, but {shown(cell)} is given; correct this cell"
        elif not cell:
            fault = "has no value; fill it in or delete the row"
            if row is self.rows[-1] and isinstance(self.source, TextFile):
                fault += f". If the file should go on, {CUT_SHORT}"
        elif is_error(cell):
            fault = f"is {shown(cell)}; {_fix_for(cell)}"
        elif is_number(cell):
            mark = "point" if decimal == "." else "comma"
            fault = f"is {shown(cell)}, but the table is read with a decimal {mark}; use one mark"
        else:
            fault = f"is {shown(cell)}, which is not a number; write one such as 12{decimal}5"
        raise self.source.error(row.line, f"{shown(self.title(column))} {fault}")


def _fix_for(cell: str) -> str:
    if cell == UNCALCULATED:
        return "the file holds a formula but not its value, so recalculate it in a spreadsheet"
    return "correct its formula" if is_error(cell) else "correct or remove this line"


def as_names(wanted: Columns) -> list[str]:
    """Hydra hands over a column called 2024 as a number."""
    several = isinstance(wanted, Sequence) and not isinstance(wanted, str)
    return [str(name) for name in wanted] if several else [str(wanted)]
