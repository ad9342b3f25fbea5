from collections.abc import Sequence
from typing import final

from numpy.typing import ArrayLike

@final
class Gains: ...

def by_exact_gains(
    corners: ArrayLike, count: int, first: Sequence[int], work_limit: float
) -> list[int]: ...
def by_sampled_gains(corners: ArrayLike, count: int, first: Sequence[int]) -> list[int]: ...
