from collections.abc import Sequence
from typing import Self, final

from numpy.typing import ArrayLike

from paretoloom.components.arrays import Floats

@final
class OpenBoxes:
    def __new__(
        cls,
        ranks: ArrayLike,
        knots: Sequence[Floats],
        slopes: Sequence[Floats],
        limit: int,
        seed: int,
    ) -> Self: ...
    def expected_volume(self, means: Floats, deviations: Floats) -> Floats: ...
