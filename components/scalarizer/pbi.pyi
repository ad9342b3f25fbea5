from numpy.typing import ArrayLike

from paretoloom.components.scalarizer.framed import FramedScalarizer

class PBI(FramedScalarizer):
    theta: float
    def __init__(
        self,
        theta: float = 5.0,
        reference: ArrayLike | None = None,
        margin: float | None = None,
        normalise: bool | str | None = None,
        normalize: bool | str | None = None,
    ) -> None: ...
