"""Whatever a user's function returns, as checked arrays of our own."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from paretoloom._problems.names import Columns, columns_of, find, keeps_positions, mismatch
from paretoloom.components.arrays import Floats, Indices
from paretoloom.components.errors import EvaluationError, InputError, RunWarning

# f in the user's signs, and the violations.
Values = tuple[Floats, Floats]
# For a table that repeats the variables: the row of each solution that was asked for.
RowFinder = Callable[[Columns], Indices | None]

_PLAIN_NUMBERS = frozenset({float, int, np.float64})


@dataclass
class AnswerReader:
    """Reads the answers of one job. It remembers their form, since one alone may be ambiguous."""

    source: str  # how messages name whoever answers
    objectives: Sequence[str]
    n_constraints: int
    named: bool  # whether the user chose the names of the objectives

    # For f and g, whether a list holds columns, as seen in a batch that was not square.
    _lists_columns: dict[str, bool] = field(default_factory=dict, init=False)
    _index_numbers_rows: bool = field(default=True, init=False)
    _warned: set[str] = field(default_factory=set, init=False)

    def telling_size(self, count: int) -> int:
        """How many of `count` rows to ask for first, so that rows and columns can be told apart."""
        if self._lists_columns:
            return count
        widths = len(self.objectives), self.n_constraints
        if count == 1 or count not in widths:
            return count
        return max(1, count // 2 - (count // 2 in widths))

    def read(self, answer: Any, count: int | None, find_rows: RowFinder | None = None) -> Values:
        """The values of `count` rows, or of one bare solution where `count` is None."""
        if not self.n_constraints:
            f = self._table(answer, count, "f", len(self.objectives), find_rows)
            return f, np.zeros(count or 1)
        if type(answer) is not tuple or len(answer) != 2:
            answer = self._pair(answer)
        f = self._table(answer[0], count, "f", len(self.objectives), find_rows)
        g = self._table(answer[1], count, "g", self.n_constraints, find_rows)
        if _has_booleans(answer[1]):
            self._warn(
                "gives True or False as a constraint. g <= 0 is feasible, so True counts as "
                "violated. For x0 <= 0.2, give x0 - 0.2, which also tells how far off a solution is"
            )
        with np.errstate(over="ignore"):
            violation = np.maximum(g, 0).sum(axis=1)
        violation[~np.isfinite(g).all(axis=1)] = np.inf
        return f, violation

    def _pair(self, answer: Any) -> Sequence[Any]:
        columns = columns_of(answer) or []
        titles = [title for title, _ in columns]
        f, g = self._find(["f", "g"], titles)
        if len(columns) == 2:
            ends_in_objective = self._find(self.objectives, titles) == [1]
            if ends_in_objective or (isinstance(answer, tuple) and (f == 1 or g == 0)):
                f, g = 1, 0
        if f is not None and g is not None:
            return columns[f][1], columns[g][1]
        if isinstance(answer, tuple | list) and len(answer) == 2:
            return answer
        raise EvaluationError(
            f"{self.source} must give the pair (f, g), since n_constraints is "
            f"{self.n_constraints}; got {_described(answer)}"
        )

    def _table(
        self, given: Any, count: int | None, name: str, width: int, find_rows: RowFinder | None
    ) -> Floats:
        if type(given) is np.ndarray and given.dtype.kind in "fiub":
            # A copy, since the function may write to its buffer again.
            values: Floats | None = given.astype(np.float64)
        elif type(given) in _PLAIN_NUMBERS or (
            type(given) in (tuple, list) and _PLAIN_NUMBERS.issuperset(map(type, given))
        ):
            values = _numbers(given)
        else:
            values = self._arranged(given, count, name, width, find_rows)
        wanted = (width,) if count is None else (count, width)
        if values is not None and (
            values.shape == wanted or (width == 1 and values.shape == wanted[:-1])
        ):
            if name not in self._lists_columns and (count != width or width == 1):
                self._lists_columns[name] = False
            return values.reshape(-1, width)
        column = "objective" if name == "f" else "constraint"
        layout = "one value" if count is None else "one row per solution and one column"
        got = _described(given) if values is None else f"shape {values.shape}"
        if count is not None and values is not None and values.shape == wanted[::-1]:
            got += ". Join columns with np.column_stack"
        elif isinstance(given, tuple) and len(given) == 2 and not self.n_constraints:
            got += ". If that is (f, g), set n_constraints"
        elif count is not None and values is not None and values.shape[:1] != (count,):
            got += ". If it takes one solution at a time, set batch=False"
        elif values is None and name == "f" and columns_of(given):
            got += f". The objectives are called {', '.join(self.objectives)}"
        raise EvaluationError(
            f"{self.source} must give {name} as real numbers of shape {wanted}, {layout} per "
            f"{column}; got {got}"
        )

    def _arranged(
        self, given: Any, count: int | None, name: str, width: int, find_rows: RowFinder | None
    ) -> Floats | None:
        """The numbers in a container, in the order of the objectives and of the solutions."""
        if name == "f" and count is not None and isinstance(given, list | tuple):
            given = self._with_records_read(given)
        if hasattr(given, "dims") and getattr(given, "ndim", 0) == 2:
            given = given.to_pandas()
        is_frame = hasattr(given, "iloc") and given.ndim == 2
        if name == "f" and is_frame and set(self._find(self.objectives, given.index)) != {None}:
            given = given.T
        columns = columns_of(given)
        chosen = self._objective_columns(columns) if columns and name == "f" else None
        rows = find_rows(columns) if find_rows and columns and len(columns) > width else None
        if chosen is None:
            if count is not None and self._holds_columns(given, count, name, width):
                chosen = list(given)
            else:
                return self._in_row_order(given, count)
        if count is None:
            chosen = [np.nan if part is None else part for part in chosen]
        parts = [self._in_row_order(part, count if rows is None else None) for part in chosen]
        shape = () if count is None else (count,)
        found = [
            p.reshape(shape) for p in parts if p is not None and p.shape in (shape, (*shape, 1))
        ]
        if len(found) < width:
            return _numbers(chosen) if np.isscalar(chosen[0]) else None  # for the message
        table = np.stack(found, axis=-1)
        return table if rows is None else table[rows]

    def _with_records_read(self, given: Sequence[Any]) -> Any:
        """Records whose names differ from one to the next each go by their own."""
        records = [None if type(item) in (list, tuple) else columns_of(item) for item in given]
        if hasattr(given, "_fields") or not any(records):
            return given
        if len({tuple(title for title, _ in record or ()) for record in records}) == 1:
            return given
        chosen = [record and self._objective_columns(record) for record in records]
        return [row or item for row, item in zip(chosen, given, strict=True)]

    def _objective_columns(self, columns: Columns) -> list[Any] | None:
        """None where position holds."""
        titles = [title for title, _ in columns]
        found = self._find(self.objectives, titles)
        if None not in found:
            return [columns[place][1] for place in found if place is not None]
        if self.named and set(found) != {None}:
            fault = mismatch(self.objectives, found, titles)
            if not keeps_positions(found, len(titles)):
                raise EvaluationError(f"{self.source} must name all objectives or none: {fault}")
            self._warn(f"names only some objectives, which leaves their position to go by: {fault}")
        return None

    def _find(self, names: Sequence[str], titles: Any) -> list[int | None]:
        try:
            return find(names, list(titles))
        except InputError as error:
            raise EvaluationError(f"in the answer of {self.source}, {error}") from None

    def _holds_columns(self, given: Any, count: int, name: str, width: int) -> bool:
        if not isinstance(given, list | tuple) or len(given) != width:
            return False
        if any(getattr(part, "shape", None) != (count,) for part in given):
            return False
        if count != width:
            self._lists_columns[name] = True
        elif width > 1 and name not in self._lists_columns:
            raise EvaluationError(
                f"{self.source} gives {name} as {width} arrays of {width} values, which may be "
                "rows or columns. Join rows with np.array, or columns with np.column_stack"
            )
        return self._lists_columns.get(name, False)

    def _in_row_order(self, given: Any, count: int | None) -> Floats | None:
        """An index that holds the row numbers in another order says where each row belongs."""
        values = _numbers(given)
        if count is None or values is None or values.shape[:1] != (count,):
            return values
        if hasattr(given, "dims") and hasattr(given, "to_pandas") and values.ndim == 1:
            given = given.to_pandas()
        if not hasattr(given, "iloc"):
            return values
        index, numbers = np.asarray(given.index), np.arange(count)
        if index.dtype.kind not in "iu" or not np.array_equal(np.sort(index), numbers):
            # Rows looked up in a table of the user's. Their index may count to `count` by chance.
            self._index_numbers_rows = False
        if not self._index_numbers_rows or np.array_equal(index, numbers):
            return values
        self._warn(
            "gives rows whose index is out of order; they are matched to the solutions by that "
            "index. Confirm it with .sort_index(), or keep their order with .reset_index(drop=True)"
        )
        return values[np.argsort(index)]

    def _warn(self, message: str) -> None:
        if message not in self._warned:
            self._warned.add(message)
            warnings.warn(f"{self.source} {message}", RunWarning, stacklevel=2)


def _has_booleans(given: Any) -> bool:
    if type(given) is np.ndarray and given.dtype.kind != "O":
        return bool(given.dtype.kind == "b")
    if type(given) in _PLAIN_NUMBERS:
        return False
    if isinstance(given, list | tuple):
        return any(map(_has_booleans, given))
    if hasattr(given, "iloc") and given.ndim == 2:
        return any(_has_booleans(column) for _, column in given.items())
    values = np.asarray(given)
    if values.dtype == object:
        return any(isinstance(value, bool | np.bool_) for value in values.flat)
    return bool(values.dtype.kind == "b")


def _numbers(given: Any) -> Floats | None:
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
