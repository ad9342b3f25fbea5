from numpy.typing import ArrayLike

from paretoloom.components.scalarizer.framed import FramedScalarizer

OPENING_SHARE: float

class Achievement(FramedScalarizer):
    zero_weight: float | None
    def __init__(
        self,
        reference: ArrayLike | None = None,
        margin: float | None = None,
        normalise: bool | str | None = None,
        zero_weight: float | None = None,
        normalize: bool | str | None = None,
    ) -> None: ...
