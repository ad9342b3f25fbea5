"""Numbers as spreadsheets display them: decimal commas, thousands separators, currency signs."""

import re
import unicodedata

from paretoloom._files.scanner import NUMBER

_INVISIBLE = str.maketrans("\u00a0\u202f", "  ", "\u200b\u200e\u200f\u2060")
_DECORATION = str.maketrans("−’０１２３４５６７８９．，", "-'0123456789.,", "$€£¥₹")
_NOT_FINITE = {"nan", "na", "inf", "-inf", "+inf", "infinity", "-infinity"}
_GROUPED = {
    mark: re.compile(
        rf"[+-]?[1-9][0-9]{{0,2}}([{group} '])[0-9]{{3}}(?:\1[0-9]{{3}})*(?:[{mark}][0-9]*)?"
    )
    for mark, group in (".,", ",.")
}


def trimmed(cell: str) -> str:
    return cell.strip() if cell.isascii() else cell.translate(_INVISIBLE).strip()


def label(text: str) -> str:
    """A column's name as it is compared: without case, and with single spaces."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().replace("_", " ").split())


def parse(cell: str, decimal: str) -> float | None:
    """The cell's value if `decimal` is its decimal mark, or None if it is then no number."""
    if cell.isascii() and cell.isdigit():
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
    return is_number(cell) or cell.casefold() in _NOT_FINITE


def is_number(cell: str) -> bool:
    return parse(cell, ".") is not None or parse(cell, ",") is not None
