from typing import Self, final

from numpy.typing import ArrayLike

from paretoloom.components.arrays import AnyArray, Floats
from paretoloom.components.core.space import Space

@final
class Solutions:
    space: Space
    capacity: int
    def __new__(
        cls, space: Space, capacity: int, m: int, cache_words: int = 0, n_view: int = 0
    ) -> Self: ...
    def read_x(self, first: int, count: int) -> AnyArray: ...
    def read_f(self, first: int, count: int) -> tuple[Floats, Floats]: ...
    def write_x(self, first: int, x: ArrayLike, name: str = "x") -> int: ...
