from collections.abc import Sequence

from numpy.typing import ArrayLike

from paretoloom.components.core.slots import Transform
from paretoloom.components.core.state import State

class TableTransform(Transform):
    def __init__(self, normalise: bool | None = None, normalize: bool | None = None) -> None: ...
    def rows(self, state: State) -> ArrayLike: ...

class Linear(TableTransform):
    def __init__(
        self,
        matrix: ArrayLike | None = None,
        normalise: bool | None = None,
        normalize: bool | None = None,
    ) -> None: ...

class ReferencePoints(TableTransform):
    def __init__(
        self,
        points: ArrayLike | None = None,
        normalise: bool | None = None,
        normalize: bool | None = None,
    ) -> None: ...

class EpsilonLevels(TableTransform):
    def __init__(
        self,
        levels: Sequence[float | Sequence[float | None]] | None = None,
        penalty: float | None = None,
        normalise: bool | None = None,
        normalize: bool | None = None,
    ) -> None: ...
