"""Every evaluation of one run, within a limit on memory."""

from dataclasses import dataclass

import numpy as np

from paretoloom._problems.answers import violations
from paretoloom._problems.evaluations import Evaluations, Remark, joined_outputs
from paretoloom._problems.function import Problem
from paretoloom.components.arrays import AnyArray
from paretoloom.components.kernels.fittest import fittest_rows
from paretoloom.components.problems.plain_calls import LogRows

_BYTES_PER_OBJECT = 100  # roughly what Python adds to a short text or a small array


@dataclass(frozen=True)
class Logged:
    evaluations: Evaluations
    dropped: int = 0  # to stay within the limit
    dropped_before: int = 0  # those of them that the run which this one goes on from had lost


def no_evaluations(problem: Problem) -> Evaluations:
    x = problem.space.decode(np.empty((0, problem.space.words), np.uint64))
    f, g = np.empty((0, problem.n_objectives)), np.empty((0, problem.n_constraints))
    return Evaluations(x, f, g, np.empty(0), np.empty(0))


class EvaluationLog(LogRows):
    """When it is full it keeps half of its rows: the front first, and then the newest."""

    def __init__(self, problem: Problem, expected_rows: int, limit_bytes: int) -> None:
        self.dropped = self._dropped_before = 0
        self._signs, self._m = problem.signs, problem.n_objectives
        self._limit = limit_bytes
        no_rows = no_evaluations(problem).x
        width = problem.n_objectives + problem.n_constraints + 2
        self._row_bytes = no_rows.itemsize * problem.space.n + 8 * width
        # Memory that is never written costs nothing, whereas growing would copy every row again.
        capacity = min(expected_rows, limit_bytes // self._row_bytes)
        self._x = np.empty((capacity, problem.space.n), no_rows.dtype)
        self._f = np.empty((capacity, problem.n_objectives))
        self._g = np.empty((capacity, problem.n_constraints))
        self._violation, self._seconds = np.empty(capacity), np.empty(capacity)
        self._clear()

    def _clear(self) -> None:
        self.count = self._other_bytes = 0
        self._outputs: list[tuple[int, dict[str, AnyArray]]] = []
        self._remarks: dict[int, Remark] = {}
        self._attach()

    def _attach(self) -> None:
        room = (self._limit - self._other_bytes) // self._row_bytes
        self.attach(self._x, self._f, self._g, self._violation, self._seconds, room)

    def begin_with(self, logged: Logged) -> None:
        self.dropped = self._dropped_before = logged.dropped
        self.add(logged.evaluations)

    def add(self, new: Evaluations) -> None:
        end = self.count + len(new.x)
        if end * self._row_bytes + self._other_bytes > self._limit:
            new = self._thinned(Evaluations.join([self.rows(), new]))
            self._clear()
            end = len(new)
        if end > len(self._x):
            self._grow(max(end, min(2 * end, self._limit // self._row_bytes)))
        first, rows = self.count, slice(self.count, end)
        self._x[rows], self._f[rows], self._violation[rows] = new.x, new.f, new.violation
        self._seconds[rows] = new.seconds
        if new.g.size:
            self._g[rows] = new.g
        if new.outputs or new.remarks:
            self._outputs.append((first, new.outputs))
            self._remarks.update({first + row: remark for row, remark in new.remarks.items()})
            self._other_bytes += _other_bytes(new)
            self._attach()
        self.count = end

    def rows(self) -> Evaluations:
        """A view of all that is kept, which the next `add` may overwrite."""
        used = slice(self.count)
        return Evaluations(
            self._x[used], self._f[used], self._g[used], self._violation[used], self._seconds[used],
            outputs=joined_outputs(self._outputs, self.count), remarks=dict(self._remarks),
        )  # fmt: skip

    def uncounted(self, count: int) -> Evaluations:
        """A copy of the rows that `PlainCalls` has written after the last one."""
        rows = np.arange(self.count, self.count + count)
        g = self._g[rows]
        return Evaluations(self._x[rows], self._f[rows], g, violations(g), self._seconds[rows])

    def close(self) -> Logged:
        rows = self.rows()
        # A view would keep all the room alive that a run which stopped early has not used.
        mostly_empty = 2 * self.count < len(self._x)
        rows = rows[np.arange(self.count)] if mostly_empty else rows
        return Logged(rows, self.dropped, self._dropped_before)

    def _grow(self, capacity: int) -> None:
        for name in ("_x", "_f", "_g", "_violation", "_seconds"):
            old = getattr(self, name)
            setattr(self, name, np.resize(old, (capacity, *old.shape[1:])))
        self._attach()

    def _thinned(self, rows: Evaluations) -> Evaluations:
        import moocore

        room = self._limit // (self._row_bytes + _other_bytes(rows) // len(rows)) // 2 or 1
        samples = rows.samples()
        front = np.flatnonzero(samples.violation == 0)
        if len(front):
            front = front[moocore.is_nondominated(samples.f[front] * self._signs)]
        front = front[fittest_rows(samples[front], room, self._signs)]
        others = np.setdiff1d(np.arange(len(rows)), front)
        kept = np.union1d(front, others[::-1][: room - len(front)])
        self.dropped += len(rows) - len(kept)
        return rows[kept]


def _other_bytes(rows: Evaluations) -> int:
    texts = [remark.error for remark in rows.remarks.values()]
    texts += [text for column in rows.outputs.values() if column.dtype == object for text in column]
    columns = sum(column.nbytes + _BYTES_PER_OBJECT for column in rows.outputs.values())
    return columns + sum(len(text) + _BYTES_PER_OBJECT for text in texts)
