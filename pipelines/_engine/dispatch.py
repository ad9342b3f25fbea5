"""Sending one run's designs to workers, and taking their answers as they come."""

from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from time import perf_counter
from typing import Literal, NamedTuple, Protocol

from paretoloom._engine.shared_answers import SharedAnswers
from paretoloom._engine.workers import Reply, Workers, WorkersLost
from paretoloom._problems.calling import Caller
from paretoloom._problems.evaluations import Evaluations
from paretoloom._problems.function import Problem
from paretoloom.components.arrays import AnyArray
from paretoloom.components.errors import EvaluationError


class Arrival(NamedTuple):
    numbers: Sequence[int] | None  # as they were sent; None for designs that nobody asked for
    evaluations: Evaluations
    error: BaseException | None = None  # with which the run must end
    # Whether, in spite of `error`, the design is kept as failed and so is not tried on resuming.
    kept: Literal["no", "if others worked", "yes"] = "no"


class Dispatcher(Protocol):
    """Evaluates designs away from the run's own thread."""

    @property
    def width(self) -> int:
        """How many designs it can work on at a time."""

    @property
    def outstanding(self) -> int: ...

    def send(self, numbers: Sequence[int], x: AnyArray) -> None: ...

    def receive(self, seconds: float) -> Arrival | None:
        """The next answer, or None if there is none within about this time."""

    def withdraw(self) -> None:
        """Drop the designs that nobody has begun on."""

    def abandon(self) -> Iterator[Arrival]:
        """Drop all designs. Gives the answers that were ready, and the others as timed out."""


@dataclass(slots=True, eq=False)
class _Sent:
    number: int
    x: AnyArray
    tries_left: int
    sent: float
    seconds: float = 0.0


class WorkerDispatcher:
    """`shared` has the designs of the job's other runs, if none may be evaluated twice."""

    def __init__(self, problem: Problem, workers: Workers, shared: SharedAnswers | None) -> None:
        self.width = workers.width
        self._problem, self._caller = problem, Caller(problem)
        self._workers, self._shared = workers, shared
        self._calls: dict[Future[Reply], _Sent] = {}
        self._done: SimpleQueue[Future[Reply]] = SimpleQueue()
        self._repeats: list[_Sent] = []  # designs that another run has had, or has under way
        self._winding_down = False
        self._check: tuple[AnyArray, Future[Reply]] | None = None
        self._held: list[_Sent] = []  # until the check has its verdict

    @property
    def outstanding(self) -> int:
        return len(self._calls) + len(self._repeats) + len(self._held)

    def send(self, numbers: Sequence[int], x: AnyArray) -> None:
        for row, number in enumerate(numbers):
            call = _Sent(number, x[row : row + 1], self._problem.retries, perf_counter())
            shared = self._shared
            if shared is None or (not shared.get(call.x) and shared.claim(call.x, self)):
                self._submit(call)
            else:
                self._repeats.append(call)

    def receive(self, seconds: float) -> Arrival | None:
        if self._shared is not None and (repeat := self._next_repeat(self._shared)):
            return repeat
        try:
            future = self._done.get(timeout=seconds)
        except Empty:
            return None
        return self._settled(future) if future in self._calls else None

    def begin_check(self, x: AnyArray) -> None:
        """Call the function on a table of one design, ahead of all that are waiting."""
        self._held = self._taken_back()
        self._check = x, self._workers.submit(self._caller.argument(x))

    def verdict(self) -> bool | None:
        """Whether that call did not fail, or None while it lasts. If so, the others go ahead."""
        if self._check is None:  # it was withdrawn
            return True
        x, future = self._check
        if not future.done():
            return None
        self._check, reply = None, future.result()
        try:
            works = reply.error is None and self._caller.read(x, reply.answer, 0.0).succeeded.all()
        except Exception:
            return False
        while works and self._held:
            self._submit(self._held.pop())
        return bool(works)

    def withdraw(self) -> None:
        self._winding_down = True
        self._repeats = [c for c in self._repeats if self._shared and self._shared.get(c.x)]
        self._taken_back()
        if self._check is not None and not self._workers.withdraw(self._check[1]):
            self._workers.abort(self._check[1])
        self._check, self._held = None, []

    def _taken_back(self) -> list[_Sent]:
        """The calls that nobody has begun on, the newest first."""
        futures = reversed(list(self._calls))
        return [self._calls.pop(future) for future in futures if self._workers.withdraw(future)]

    def abandon(self) -> Iterator[Arrival]:
        self.withdraw()
        ready = [future for future in self._calls if future.done()]
        cut = [(future, self._calls.pop(future)) for future in self._calls.keys() - ready]
        for future, _ in cut:
            self._workers.abort(future)
        yield from filter(None, map(self._settled, ready))
        if self._shared is not None:
            self._shared.release(self)
        for _, call in cut:
            cut_short = self._caller.cut_short(call.x, perf_counter() - call.sent)
            yield Arrival([call.number], cut_short, TimeoutError())

    def _next_repeat(self, shared: SharedAnswers) -> Arrival | None:
        for call in self._repeats.copy():
            if earlier := shared.get(call.x):
                self._repeats.remove(call)
                return Arrival([call.number], earlier)
            if shared.claim(call.x, self):  # the other run has given it up
                self._repeats.remove(call)
                self._submit(call)
        return None

    def _submit(self, call: _Sent) -> None:
        future = self._workers.submit(self._caller.argument(call.x))
        self._calls[future] = call
        future.add_done_callback(self._done.put)

    def _settled(self, future: Future[Reply]) -> Arrival | None:
        call, reply = self._calls.pop(future), future.result()
        call.seconds += reply.seconds
        if (error := reply.error) is None:
            try:
                return self._final(call, self._caller.read(call.x, reply.answer, call.seconds))
            except Exception as unreadable:
                error = unreadable
        if not isinstance(error, Exception | SystemExit):
            raise error
        if call.tries_left and not self._winding_down:
            call.tries_left -= 1
            self._submit(call)
            return None
        status = "timeout" if reply.outcome == "timeout" else "failed"
        failed = self._caller.failed(call.x, error, call.seconds, status)
        if isinstance(error, WorkersLost):
            return Arrival([call.number], failed, error)
        if self._problem.on_error == "fail":
            return self._final(call, failed)
        # A Python function that raised is asked again, since its user may have corrected it.
        is_lasting = reply.outcome in ("died", "timeout")
        if not is_lasting and not self._problem.expensive:
            return Arrival([call.number], failed, error)
        error = EvaluationError(
            f"{error}\nThe design was {self._caller.described(call.x)}. To count such designs as "
            "failed and go on, set the problem's on_error to fail"
        )
        return Arrival([call.number], failed, error, "yes" if is_lasting else "if others worked")

    def _final(self, call: _Sent, evaluations: Evaluations) -> Arrival:
        if self._shared is not None:
            self._shared.add(evaluations)
        return Arrival([call.number], evaluations)
