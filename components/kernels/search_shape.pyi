from collections.abc import Iterable
from typing import Self, final

from paretoloom.components.arrays import Floats

@final
class SearchShapes:
    n: int
    diagonal: bool
    def __new__(cls, slots: int, n: int, diagonal: bool) -> Self: ...

def lineage(
    n: int, fates: Iterable[bool], diagonal: bool = False, seed: int = 1
) -> tuple[Floats, float, Floats]: ...
