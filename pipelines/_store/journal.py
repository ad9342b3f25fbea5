"""Every value that a Python function has given in one run, so that none is asked for again."""

import time
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paretoloom._problems.function import Answers, ValueSource
from paretoloom._store.records import RecordFile
from paretoloom.components.core.base_problem import BaseProblem

MAX_BYTES = 2**30


class Journal:
    """A source of values that answers from its file where it can, and else asks `source`.

    Values are found by solution and not by position, so they serve a run that takes another
    course too. A solution that was evaluated several times gets its values in their old order.
    """

    def __init__(self, path: Path, problem: BaseProblem, source: ValueSource) -> None:
        self.file = RecordFile(path)
        self.seconds_saved = 0.0  # what the replayed values cost at the time
        self._source = source
        self._binary = problem.space.encoding == "binary"
        self._asked = 0
        self._known: dict[bytes, list[int]] = {}
        if path.exists() and (records := self.file.read()):
            with self.file.interpreting():
                self._index(records, problem.n_objectives)

    def _index(self, records: list[dict[str, Any]], n_objectives: int) -> None:
        x, numbers, f, violation = (
            np.concatenate([record[name] for record in records])
            for name in ("x", "number", "f", "violation")
        )
        seconds = [r["seconds"] / len(r["x"]) for r in records for _ in range(len(r["x"]))]
        self._table = np.column_stack([f, violation, seconds]).reshape(len(x), n_objectives + 2)
        for row in np.argsort(numbers, kind="stable")[::-1].tolist():
            self._known.setdefault(x[row].tobytes(), []).append(row)

    def __call__(self, x: NDArray[Any]) -> Answers:
        stored = np.packbits(x, axis=1, bitorder="little") if self._binary else x
        first, rows = self._asked, np.arange(len(x))
        self._asked += len(x)
        if self._known:
            entries = np.array([self._take(solution.tobytes()) for solution in stored])
            found = self._table[entries[entries >= 0]]
            self.seconds_saved += float(found[:, -1].sum())
            yield rows[entries >= 0], (found[:, :-2], found[:, -2])
            rows = rows[entries < 0]
            if not len(rows):
                return
        began = time.perf_counter()
        with closing(self._source(x[rows])) as answers:
            for answered, (f, violation) in answers:
                done, now = rows[answered], time.perf_counter()
                if self.file.size > MAX_BYTES:
                    self.file.give_up(f"it has reached its limit of {MAX_BYTES:,} bytes")
                values = {"x": stored[done], "f": f, "violation": violation}
                self.file.append({"seconds": now - began, "number": first + done} | values)
                began = now
                yield done, (f, violation)

    def _take(self, solution: bytes) -> int:
        entries = self._known.get(solution)
        if entries is None:
            return -1
        if len(entries) == 1:
            del self._known[solution]
        return entries.pop()
