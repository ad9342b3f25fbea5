from typing import Self, final

from numpy.typing import ArrayLike

from paretoloom.components.arrays import Floats
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.problems.log_rows import LogRows
from paretoloom.components.problems.short_way import ShortWay

def failure_text(cause: int) -> str: ...

@final
class NativeFunction:
    def __new__(
        cls, address: int, arguments: str, status_bytes: int, n: int, m: int, k: int
    ) -> Self: ...
    def __call__(self, x: ArrayLike) -> tuple[int, Floats, Floats]: ...

@final
class Frame:
    def __new__(cls, function: NativeFunction) -> Self: ...

@final
class NativeCalls(ShortWay):
    def __init__(self, problem: BaseProblem, log: LogRows, function: NativeFunction) -> None: ...
