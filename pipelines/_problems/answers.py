"""Whatever a user's function returns, as checked arrays of our own."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from paretoloom.components.arrays import Floats
from paretoloom.components.errors import EvaluationError

# f in the user's signs, and the violations.
Values = tuple[Floats, Floats]


@dataclass(frozen=True)
class AnswerReader:
    source: str  # how messages name whoever answers
    n_objectives: int
    n_constraints: int

    def read(self, answer: Any, count: int | None) -> Values:
        """The values of `count` rows, or of one bare solution where `count` is None."""
        if not self.n_constraints:
            return self._table(answer, count, "f", self.n_objectives), np.zeros(count or 1)
        if not isinstance(answer, tuple | list) or len(answer) != 2:
            raise EvaluationError(
                f"{self.source} must give the pair (f, g), since n_constraints is "
                f"{self.n_constraints}; got {_described(answer)}"
            )
        f = self._table(answer[0], count, "f", self.n_objectives)
        g = self._table(answer[1], count, "g", self.n_constraints)
        with np.errstate(over="ignore"):
            violation = np.maximum(g, 0).sum(axis=1)
        violation[~np.isfinite(g).all(axis=1)] = np.inf
        return f, violation

    def _table(self, given: Any, count: int | None, name: str, width: int) -> Floats:
        wanted = (width,) if count is None else (count, width)
        values = _numbers(given)
        if values is not None and (
            values.shape == wanted or (width == 1 and values.shape == wanted[:-1])
        ):
            return values.reshape(-1, width)
        column = "an objective" if name == "f" else "a constraint"
        layout = f"a value {column}" if count is None else f"a row a solution, a column {column}"
        got = _described(given) if values is None else f"shape {values.shape}"
        if count is not None and values is not None and values.shape == wanted[::-1]:
            got += ". Join columns with np.column_stack"
        elif isinstance(given, tuple) and len(given) == 2 and not self.n_constraints:
            got += ". If that is (f, g), set n_constraints"
        elif count is not None and values is not None and values.shape[:1] != (count,):
            got += ". If it takes one solution at a time, set batch=False"
        raise EvaluationError(
            f"{self.source} must give {name} as real numbers of shape {wanted}, {layout}; got {got}"
        )


def _numbers(given: Any) -> Floats | None:
    """A copy, since the function may write to its buffer again."""
    if type(given) is np.ndarray and given.dtype.kind in "fiub":
        return given.astype(np.float64)
    try:
        if given is None or np.asarray(given).dtype.kind not in "fiubO":
            return None
        if hasattr(given, "mask") and isinstance(given, np.ma.MaskedArray):
            given = np.where(given.mask, np.nan, given.data)
        return np.asarray(given, dtype=np.float64).copy()
    except (TypeError, ValueError, OverflowError):
        return None


def _described(answer: Any) -> str:
    if isinstance(answer, np.ndarray):
        return f"an array of {answer.dtype} and shape {answer.shape}"
    return " ".join(f"{answer!r:.100}".split())
