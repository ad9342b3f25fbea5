from collections.abc import Sequence

from paretoloom.components.scalarizer.framed import FramedScalarizer

class EpsilonConstraint(FramedScalarizer):
    levels: float | Sequence[float | None] | None
    penalty: float | None
    def __init__(
        self,
        levels: float | Sequence[float | None] | None = None,
        penalty: float | None = None,
        normalise: bool | str | None = None,
        normalize: bool | str | None = None,
    ) -> None: ...
