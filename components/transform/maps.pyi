from collections.abc import Sequence

from numpy.typing import ArrayLike

from paretoloom.components.core.slots import Transform
from paretoloom.components.core.state import State

class TableTransform(Transform):
    normalise: bool | None
    normalize: bool | None
    def __init__(self, normalise: bool | None = None, normalize: bool | None = None) -> None: ...
    def rows(self, state: State) -> ArrayLike: ...

class Linear(TableTransform):
    matrix: ArrayLike | None
    def __init__(
        self,
        matrix: ArrayLike | None = None,
        normalise: bool | None = None,
        normalize: bool | None = None,
    ) -> None: ...

class ReferencePoints(TableTransform):
    points: ArrayLike | None
    def __init__(
        self,
        points: ArrayLike | None = None,
        normalise: bool | None = None,
        normalize: bool | None = None,
    ) -> None: ...

class EpsilonLevels(TableTransform):
    levels: Sequence[float | Sequence[float | None]] | None
    penalty: float | None
    def __init__(
        self,
        levels: Sequence[float | Sequence[float | None]] | None = None,
        penalty: float | None = None,
        normalise: bool | None = None,
        normalize: bool | None = None,
    ) -> None: ...
