from collections.abc import Callable, Sequence
from typing import Any, final

from paretoloom.components.arrays import AnyArray
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.problems.log_rows import LogRows
from paretoloom.components.problems.short_way import ShortWay

@final
class PlainCalls(ShortWay):
    def __init__(
        self,
        problem: BaseProblem,
        log: LogRows,
        function: Callable[[Any], Any] | None,
        arguments: Callable[[AnyArray], Any] | None,
        constraints: Sequence[str],
        batch: bool,
    ) -> None: ...
