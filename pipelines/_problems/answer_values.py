"""What kind of value a part of a function's answer is, and its numbers."""

from typing import Any

import numpy as np

from paretoloom._problems.outputs import EXACT_INTEGERS
from paretoloom.components.arrays import Floats

FLOATS = frozenset({float, np.float64})
_PLAIN_NUMBERS = FLOATS | {int}


def is_plain(given: Any) -> bool:
    """Numbers without names."""
    kind = type(given)
    if kind is np.ndarray:
        return given.dtype.kind in "fiub"
    return kind in _PLAIN_NUMBERS or (
        kind in (tuple, list) and _PLAIN_NUMBERS.issuperset(map(type, given))
    )


def is_small_integer(given: Any) -> bool:
    return type(given) in (int, np.int64) and abs(int(given)) < EXACT_INTEGERS


def is_float_column(given: Any, count: int) -> bool:
    return type(given) is np.ndarray and given.shape == (count,) and given.dtype.kind == "f"


def per_row(cells: Any, count: int) -> Any:
    """What does not have one entry per design holds for the whole batch."""
    cells = np.asarray(cells) if hasattr(cells, "__array__") else cells
    is_column = isinstance(cells, list | tuple) or getattr(cells, "ndim", 0) > 0
    return cells if is_column and len(cells) == count else [cells] * count


def has_booleans(given: Any) -> bool:
    if type(given) is np.ndarray and given.dtype.kind != "O":
        return bool(given.dtype.kind == "b")
    if type(given) in _PLAIN_NUMBERS:
        return False
    if isinstance(given, list | tuple):
        return any(map(has_booleans, given))
    if hasattr(given, "iloc") and given.ndim == 2:
        return any(has_booleans(column) for _, column in given.items())
    values = np.asarray(given)
    if values.dtype == object:
        return any(isinstance(value, bool | np.bool_) for value in values.flat)
    return bool(values.dtype.kind == "b")


def as_floats(given: Any) -> Floats | None:
    try:
        if given is None or np.asarray(given).dtype.kind not in "fiubO":
            return None
        if hasattr(given, "mask") and isinstance(given, np.ma.MaskedArray):
            given = np.where(given.mask, np.nan, given.data)
        return np.asarray(given, dtype=np.float64).copy()
    except (TypeError, ValueError, OverflowError):
        return None


def described(answer: Any) -> str:
    if isinstance(answer, np.ndarray):
        return f"an array of {answer.dtype} and shape {answer.shape}"
    return " ".join(f"{answer!r:.100}".split())
