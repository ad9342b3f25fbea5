from collections.abc import Callable
from typing import Any, NamedTuple

from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.problems.log_rows import LogRows
from paretoloom.components.problems.row_writer import RowWriter

CHEAP_SECONDS: float

class MadeCall(NamedTuple):
    answer: Any
    error: BaseException | None
    seconds: float

class Unfinished(NamedTuple):
    done: int
    call: MadeCall | None
    ending: BaseException | None

class ShortWay:
    enabled: bool
    asked: int
    suits: bool
    busy: bool
    def __init__(self, problem: BaseProblem, log: LogRows) -> None: ...
    def serve(
        self,
        pause: Callable[[], None],
        writer: RowWriter | None,
        store: Callable[[int, int, int], None],
    ) -> None: ...
