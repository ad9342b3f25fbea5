from numpy.typing import ArrayLike

from paretoloom.components.core.slots import Survival

class AnglePenalty(Survival):
    divisions: int | list[int] | None
    directions: ArrayLike | None
    alpha: float
    adaptation: float
    normalise: bool | None
    fill: bool
    normalize: bool | None
    def __init__(
        self,
        divisions: int | list[int] | None = None,
        directions: ArrayLike | None = None,
        alpha: float = 2.0,
        adaptation: float = 0.1,
        normalise: bool | None = None,
        fill: bool = False,
        normalize: bool | None = None,
    ) -> None: ...
