"""Whatever a user's function returns, as checked arrays of our own."""

import warnings
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from paretoloom._problems.evaluations import Evaluations
from paretoloom._problems.names import (
    Columns,
    columns_of,
    find,
    is_record,
    keeps_positions,
    mismatch,
)
from paretoloom._problems.outputs import EXACT_INTEGERS, MAX_ENTRIES, output_columns, storable
from paretoloom.components.arrays import AnyArray, Floats, Indices
from paretoloom.components.errors import EvaluationError, InputError, RunWarning
from paretoloom.components.problems.log_rows import violations

# For a table that repeats the variables: the row of each solution that was asked for.
RowFinder = Callable[[Columns], Indices | None]

_FLOATS = frozenset({float, np.float64})
_PLAIN_NUMBERS = _FLOATS | {int}


@dataclass
class AnswerReader:
    """Reads the answers of one job. It remembers their form, since one alone may be ambiguous."""

    source: str  # how messages name whoever answers
    objectives: Sequence[str]
    constraints: Sequence[str]
    named: Collection[str]  # "f" and "g", where the user chose their names
    variables: Collection[str] = ()  # which an answer may repeat

    # For f and g, whether a list holds columns, as seen in a batch that was not square.
    _lists_columns: dict[str, bool] = field(default_factory=dict, init=False)
    _index_numbers_rows: bool = field(default=True, init=False)
    _warned: set[str] = field(default_factory=set, init=False)

    def telling_size(self, count: int) -> int:
        """How many of `count` rows to ask for first, so that rows and columns can be told apart."""
        if self._lists_columns:
            return count
        widths = len(self.objectives), len(self.constraints)
        if count == 1 or count not in widths:
            return count
        return max(1, count // 2 - (count // 2 in widths))

    def read(
        self,
        answer: Any,
        x: AnyArray,
        seconds: float,
        find_rows: RowFinder | None = None,
        bare: bool = False,
    ) -> Evaluations:
        """The answer for the rows `x`. A `bare` answer is for one design, and has no rows."""
        rows = len(x)
        count, each = None if bare else rows, np.empty(rows)
        each.fill(seconds / rows)
        if hasattr(answer, "iloc") and not bare:
            answer = self._as_dict(answer, rows)
        if type(answer) is dict and (read := self._read_by_exact_names(answer, x, count, each)):
            return read
        if type(answer) is np.ndarray and not self.constraints and not answer.dtype.names:
            given_f, given_g, holder = answer, None, answer if answer.dtype == object else None
        else:
            given_f, given_g, holder = self._parts(answer)
        f = self._table(given_f, count, "f", len(self.objectives), find_rows)
        if not self.constraints:
            evaluations = Evaluations(x, f, np.empty((rows, 0)), np.zeros(rows), each)
        else:
            g = self._table(given_g, count, "g", len(self.constraints), find_rows)
            if _has_booleans(given_g if _is_plain(given_g) else self._constraint_cells(given_g)):
                self._warn(
                    "gives True or False as a constraint. g <= 0 is feasible, so True counts as "
                    "violated. For x0 <= 0.2, give x0 - 0.2, which also tells how far off a "
                    "solution is"
                )
            evaluations = Evaluations(x, f, g, violations(g), each)
        if holder is not None:
            evaluations.outputs = self._outputs(holder, count, find_rows)
        return evaluations

    def _as_dict(self, frame: Any, count: int) -> Any:
        """Of a DataFrame of numbers in the usual order, since it is slow to give its columns."""
        if frame.ndim != 2 or frame.index.tolist() != list(range(count)):
            return frame
        values, titles = frame.to_numpy(), frame.columns.tolist()
        if values.dtype != np.float64 or (np.abs(values) >= EXACT_INTEGERS).any():
            return frame
        columns = dict(zip(titles, values.T, strict=True))
        has_names = columns.keys() >= {*self.objectives, *self.constraints}
        return columns if has_names and len(columns) == len(titles) else frame

    def _read_by_exact_names(
        self, answer: dict[Any, Any], x: AnyArray, count: int | None, seconds: Floats
    ) -> Evaluations | None:
        """A quick way to what the rest of this class would make of the usual dict."""
        m, others = len(self.objectives), dict(answer)
        cells = [others.pop(name, None) for name in (*self.objectives, *self.constraints)]
        if count is None:
            if not all(type(cell) in _FLOATS or _is_small_integer(cell) for cell in cells):
                return None
        elif not all(_is_float_column(cell, count) for cell in cells):
            return None
        outputs = {}
        for title, cell in others.items():
            # Beside several rows, other entries may be the variables, in another order.
            if len(x) > 1 or type(title) is not str:
                return None
            if title in self.variables:
                continue
            if type(cell) in _FLOATS or _is_float_column(cell, 1):
                outputs[storable(title)] = np.array(cell, np.float64, ndmin=1)
            elif count is None and (columns := output_columns(title, [cell])) is not None:
                outputs |= columns
            else:
                return None
        if count != m or m == 1:
            self._lists_columns.setdefault("f", False)
        table = np.array(cells, np.float64).reshape(len(cells), -1).T
        g = table[:, m:]
        violation = violations(g) if self.constraints else np.zeros(len(x))
        return Evaluations(x, table[:, :m], g, violation, seconds, outputs=outputs)

    def _parts(self, answer: Any) -> tuple[Any, Any, Any]:
        """What holds f, what holds g, and what may hold outputs beside them."""
        if not self.constraints and _is_plain(answer):
            return answer, None, None
        if self.constraints and type(answer) is tuple and len(answer) == 2:
            return answer[0], answer[1], None if _is_plain(answer[0]) else answer[0]
        columns = columns_of(answer) or []
        titles = [title for title, _ in columns]
        f, g = self._find(["f", "g"], titles)
        has_objectives = None not in self._find(self.objectives, titles)
        if not self.constraints:
            return answer if has_objectives or f is None else columns[f][1], None, answer
        constraints = self._find(self.constraints, titles)
        if has_objectives and None not in constraints:
            return answer, answer, answer
        if len(columns) == 2:
            ends_in_objective = self._find(self.objectives, titles) == [1]
            if ends_in_objective or (isinstance(answer, tuple) and (f == 1 or g == 0)):
                return columns[1][1], columns[0][1], None
        if f is not None and g is not None:
            return columns[f][1], columns[g][1], answer
        if has_objectives and g is not None:
            return answer, columns[g][1], answer
        if isinstance(answer, tuple | list) and len(answer) == 2 and not is_record(answer[0]):
            return answer[0], answer[1], None
        if columns and "g" in self.named:
            names = [*self.objectives, *self.constraints]
            fault = mismatch(names, self._find(names, titles), titles)
            raise EvaluationError(f"in the answer of {self.source}, {fault}")
        if isinstance(answer, tuple | list) and len(answer) == 2:
            return answer[0], answer[1], answer[0]
        raise EvaluationError(
            f"{self.source} must give the pair (f, g), since n_constraints is "
            f"{len(self.constraints)}; got {_described(answer)}"
        )

    def _constraint_cells(self, given: Any) -> Any:
        columns = columns_of(given)
        return (columns and self._named_columns(columns, "g")) or given

    def _outputs(
        self, holder: Any, count: int | None, find_rows: RowFinder | None
    ) -> dict[str, AnyArray]:
        """The entries that are left over where objectives go by name."""
        columns = columns_of(holder, every_title=True) or []
        titles = [title for title, _ in columns]
        taken = self._find(self.objectives, titles)
        if None in taken:
            taken = self._find(["f"], titles)
        if None in taken:
            return {}
        if self.constraints:
            constraints = self._find(self.constraints, titles)
            taken += self._find(["g"], titles) if None in constraints else constraints
        extras = [
            (str(title), cells)
            for place, (title, cells) in enumerate(columns)
            if place not in taken and title not in self.variables
        ]
        rows = find_rows(columns) if extras and find_rows else None
        outputs: dict[str, AnyArray] = {}
        for title, cells in extras:
            found = output_columns(title, [cells] if count is None else _per_row(cells, count))
            if found is None:
                self._warn(
                    f"gives {title!r}, which is not kept: an output is a number, a short text, or "
                    f"up to {MAX_ENTRIES} of those per design"
                )
                continue
            order = self._index_order(cells, count) if rows is None and count else rows
            outputs |= found if order is None else {n: column[order] for n, column in found.items()}
        return outputs

    def _table(
        self, given: Any, count: int | None, name: str, width: int, find_rows: RowFinder | None
    ) -> Floats:
        if type(given) is np.ndarray and given.dtype.kind in "fiub":
            # A copy, since the function may write to its buffer again.
            values: Floats | None = given.astype(np.float64)
        elif _is_plain(given):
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
        elif given is None:
            got += ". To count that as a failed design, set on_error to fail"
        elif isinstance(given, tuple) and len(given) == 2 and not self.constraints:
            got += ". If that is (f, g), set n_constraints"
        elif count is not None and values is not None and values.shape[:1] != (count,):
            got += ". If it takes one solution at a time, set batch=False"
        elif values is None and columns_of(given):
            got += f". The {column}s are called {', '.join(self._names(name))}"
        raise EvaluationError(
            f"{self.source} must give {name} as real numbers of shape {wanted}, {layout} per "
            f"{column}; got {got}"
        )

    def _arranged(
        self, given: Any, count: int | None, name: str, width: int, find_rows: RowFinder | None
    ) -> Floats | None:
        """The numbers in a container, in the order of the objectives and of the solutions."""
        if count is not None and isinstance(given, list | tuple):
            given = self._with_records_read(given, name)
        if hasattr(given, "dims") and getattr(given, "ndim", 0) == 2:
            given = given.to_pandas()
        is_frame = hasattr(given, "iloc") and given.ndim == 2
        if is_frame and set(self._find(self._names(name), given.index)) != {None}:
            given = given.T
        columns = columns_of(given)
        chosen = self._named_columns(columns, name) if columns else None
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

    def _with_records_read(self, given: Sequence[Any], name: str) -> Any:
        """Records whose names differ from one to the next each go by their own."""
        records = [None if type(item) in (list, tuple) else columns_of(item) for item in given]
        if hasattr(given, "_fields") or not any(records):
            return given
        if len({tuple(title for title, _ in record or ()) for record in records}) == 1:
            return given
        chosen = [record and self._named_columns(record, name) for record in records]
        return [row or item for row, item in zip(chosen, given, strict=True)]

    def _names(self, name: str) -> Sequence[str]:
        return self.objectives if name == "f" else self.constraints

    def _named_columns(self, columns: Columns, name: str) -> list[Any] | None:
        """None where position holds."""
        titles = [title for title, _ in columns]
        found = self._find(self._names(name), titles)
        if None not in found:
            return [columns[place][1] for place in found if place is not None]
        if name in self.named and set(found) != {None}:
            fault = mismatch(self._names(name), found, titles)
            kind = "objectives" if name == "f" else "constraints"
            if not keeps_positions(found, len(titles)):
                raise EvaluationError(f"{self.source} must name all {kind} or none: {fault}")
            self._warn(f"names only some {kind}, which leaves their position to go by: {fault}")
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
        values = _numbers(given)
        if count is None or values is None or values.shape[:1] != (count,):
            return values
        order = self._index_order(given, count)
        return values if order is None else values[order]

    def _index_order(self, given: Any, count: int) -> Indices | None:
        """An index that holds the row numbers in another order says where each row belongs."""
        if hasattr(given, "dims") and hasattr(given, "to_pandas") and given.ndim == 1:
            given = given.to_pandas()
        if not hasattr(given, "iloc") or len(given) != count:
            return None
        index, numbers = np.asarray(given.index), np.arange(count)
        if index.dtype.kind not in "iu" or not np.array_equal(np.sort(index), numbers):
            # Rows looked up in a table of the user's. Their index may count to `count` by chance.
            self._index_numbers_rows = False
        if not self._index_numbers_rows or np.array_equal(index, numbers):
            return None
        self._warn(
            "gives rows whose index is out of order; they are matched to the solutions by that "
            "index. Confirm it with .sort_index(), or keep their order with .reset_index(drop=True)"
        )
        return np.argsort(index)

    def _warn(self, message: str) -> None:
        if message not in self._warned:
            self._warned.add(message)
            warnings.warn(f"{self.source} {message}", RunWarning, stacklevel=2)


def _is_plain(given: Any) -> bool:
    """Numbers without names."""
    kind = type(given)
    if kind is np.ndarray:
        return given.dtype.kind in "fiub"
    return kind in _PLAIN_NUMBERS or (
        kind in (tuple, list) and _PLAIN_NUMBERS.issuperset(map(type, given))
    )


def _is_small_integer(given: Any) -> bool:
    return type(given) in (int, np.int64) and abs(int(given)) < EXACT_INTEGERS


def _is_float_column(given: Any, count: int) -> bool:
    return type(given) is np.ndarray and given.shape == (count,) and given.dtype.kind == "f"


def _per_row(cells: Any, count: int) -> Any:
    """What does not have one entry per design holds for the whole batch."""
    cells = np.asarray(cells) if hasattr(cells, "__array__") else cells
    is_column = isinstance(cells, list | tuple) or getattr(cells, "ndim", 0) > 0
    return cells if is_column and len(cells) == count else [cells] * count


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
