from collections.abc import Sequence
from typing import Self, final

from paretoloom.components.arrays import Floats

ROUNDING: float

@final
class Groups:
    def __new__(
        cls,
        n: int,
        packed: bool,
        simplexes: Sequence[tuple[int, int]],
        subsets: Sequence[tuple[int, int, int]],
    ) -> Self: ...
    def check(self, values: Floats, name: str, variables: Sequence[str] | None = None) -> None: ...
