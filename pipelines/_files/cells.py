"""Numbers as spreadsheets display them: decimal commas, thousands separators, currency signs."""

import re
import unicodedata

from paretoloom._files.scanner import NUMBER

Cell = bool | int | float | str | None

_INVISIBLE = str.maketrans("\u00a0\u202f", "  ", "\u200b\u200e\u200f\u2060")
_DECORATION = str.maketrans("−’０１２３４５６７８９．，", "-'0123456789.,", "$€£¥₹")
_NOT_FINITE = {"nan", "na", "inf", "-inf", "+inf", "infinity", "-infinity"}
_GROUPED = {
    mark: re.compile(
        rf"[+-]?[1-9][0-9]{{0,2}}([{group} '])[0-9]{{3}}(?:\1[0-9]{{3}})*(?:[{mark}][0-9]*)?"
    )
    for mark, group in (".,", ",.")
}
#: Stands for a formula whose value the workbook does not hold.
UNCALCULATED = "#UNCALCULATED!"
ERROR = re.compile(
    r"#(?:N/A\b|NAME\?|(?:DIV/0|NULL|NUM|REF|VALUE|SPILL|CALC|UNCALCULATED)!)|Err:[0-9]{3}"
)

# A number in brackets is an index.
_WITH_UNIT = re.compile(
    r"(.{1,200}?)(?:\s*\((.*)\)|\s*\[(?![0-9]+\])(.*)\]|(?:\s+/|,|\s+in\s)\s*(\S+))", re.DOTALL
)


class StoredNumber(str):
    """A workbook's number as text. Unlike typed text, it is the same under either decimal mark."""

    __slots__ = ()


def trimmed(cell: str) -> str:
    return cell.strip() if cell.isascii() else cell.translate(_INVISIBLE).strip()


def label(text: str) -> str:
    """A column's name as it is compared: without case, and with single spaces."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().replace("_", " ").split())


def split_unit(title: str) -> tuple[str, str]:
    """A title such as "Gap (mm)", "gap [mm]", "gap / mm" or "gap in mm" as name and unit."""
    match = _WITH_UNIT.fullmatch(title)
    if match is None:
        return title, ""
    return match[1], next(unit for unit in match.groups()[1:] if unit is not None).strip("-– ")


def parse(cell: str, decimal: str) -> float | None:
    """The cell's value if `decimal` is its decimal mark, or None if it is not a number then."""
    if isinstance(cell, StoredNumber) or (cell.isascii() and cell.isdigit()):
        return float(cell)
    # Not NFKC: that would read a footnote's "12²" as 122.
    text = " ".join(cell.translate(_DECORATION).split())
    if grouped := _GROUPED[decimal].fullmatch(text):
        text = text.replace(grouped[1], "")
    elif decimal == "," and "." in text:
        return None
    text = text.replace(decimal, ".")
    return float(text) if NUMBER.fullmatch(text) else None


def is_numeric(cell: str) -> bool:
    """Whether it is a number, or stands for one that is missing or infinite."""
    return is_number(cell) or cell.casefold() in _NOT_FINITE or is_error(cell)


def is_error(cell: str) -> bool:
    """Whether it is what a spreadsheet shows for a formula that has failed."""
    return ERROR.fullmatch(cell) is not None


def is_computed(cell: str) -> bool:
    """Whether it is a number, or the error of a formula that should give one."""
    return is_number(cell) or is_error(cell)


def is_remark(text: str) -> bool:
    return text.startswith("#") and not ERROR.match(text)


def typed(cell: str, decimal: str) -> Cell:
    """The value that a cell spells. Digits behind a zero, as in 010, are a code and stay text."""
    folded = cell.casefold()
    if folded in ("true", "false"):
        return folded == "true"
    if not cell or folded in _NOT_FINITE or is_error(cell):
        return float(folded) if "inf" in folded else None
    if re.fullmatch(r"[+-]?[0-9]{1,100}", cell):
        return cell if re.match(r"0[0-9]", cell) else int(cell)
    value = parse(cell, decimal)
    return cell if value is None else value


def is_number(cell: str) -> bool:
    return parse(cell, ".") is not None or parse(cell, ",") is not None
