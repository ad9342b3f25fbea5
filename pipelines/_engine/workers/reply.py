"""What workers are to the engine, and what comes back from a call."""

import time
from collections.abc import Callable
from concurrent.futures import Future, InvalidStateError
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Literal, Protocol

from paretoloom._engine.workers.packed_errors import PackedError
from paretoloom._problems.programs.supervisor import Aborted, Died, TimedOut

CallOutcome = Literal["answered", "raised", "died", "timeout"]


class WorkersLost(Died):
    """No call can be made any more, which says nothing about the design."""


@dataclass(frozen=True)
class Reply:
    """`seconds` is the call's own duration. An aborted call has `died`, with an `Aborted` error."""

    answer: Any
    seconds: float
    error: BaseException | None = None
    outcome: CallOutcome = "answered"

    @staticmethod
    def failure(error: BaseException, seconds: float = 0.0) -> "Reply":
        if isinstance(error, TimedOut):
            return Reply(None, seconds, error, "timeout")
        return Reply(
            None, seconds, error, "died" if isinstance(error, Died | Aborted) else "raised"
        )

    def __reduce__(self) -> tuple[Any, ...]:
        error = None if self.error is None else PackedError.of(self.error)
        return _arrived, (self.answer, self.seconds, error, self.outcome)


class Workers(Protocol):
    """Several runs may share them, each from its own thread."""

    width: int  # calls at a time

    def submit(self, argument: Any) -> Future[Reply]:
        """Calls beyond `width` wait in a queue. The future never holds an exception."""

    def withdraw(self, future: Future[Reply]) -> bool:
        """Drop the call if it has not begun, and return whether that was so."""

    def abort(self, future: Future[Reply]) -> None:
        """End the call, or abandon it if it cannot be ended. Its future resolves soon."""


def reply_of(function: Callable[..., Any], *arguments: Any) -> Reply:
    began = time.perf_counter()
    try:
        return Reply(function(*arguments), time.perf_counter() - began)
    except BaseException as error:
        return Reply.failure(error, time.perf_counter() - began)


def resolve(future: Future[Reply], reply: Reply) -> None:
    """The first reply counts."""
    with suppress(InvalidStateError):
        future.set_result(reply)


def _arrived(answer: Any, seconds: float, error: PackedError | None, outcome: CallOutcome) -> Reply:
    return Reply(answer, seconds, None if error is None else error.unpacked(), outcome)
