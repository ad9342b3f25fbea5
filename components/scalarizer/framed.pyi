from numpy.typing import ArrayLike

from paretoloom.components.core.slots import Scalarizer

RANGES: tuple[str, ...]

class FramedScalarizer(Scalarizer):
    reference: ArrayLike | None
    margin: float | None
    normalise: bool | str | None
    normalize: bool | str | None
    def __init__(
        self,
        reference: ArrayLike | None = None,
        margin: float | None = None,
        normalise: bool | str | None = None,
        normalize: bool | str | None = None,
    ) -> None: ...
