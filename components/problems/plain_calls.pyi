from collections.abc import Callable
from typing import Any, NamedTuple, Self, final

from paretoloom.components.arrays import AnyArray, Floats

class Unfinished(NamedTuple):
    done: int
    answer: Any
    error: BaseException | None
    seconds: float

class LogRows:
    count: int
    def attach(
        self, x: AnyArray, f: Floats, g: Floats, violation: Floats, seconds: Floats, room: int
    ) -> None: ...

@final
class PlainCalls:
    enabled: bool
    busy: bool
    def __new__(
        cls,
        log: LogRows,
        function: Callable[[Any], Any] | None,
        arguments: Callable[[AnyArray], Any] | None,
        violations: Callable[[Floats], Floats],
        batch: bool,
    ) -> Self: ...
