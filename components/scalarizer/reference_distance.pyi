from typing import Any

from numpy.typing import ArrayLike

from paretoloom.components.scalarizer.framed import FramedScalarizer

class ReferenceDistance(FramedScalarizer):
    ranges: ArrayLike | None
    def __init__(
        self,
        reference: ArrayLike | None = None,
        normalise: bool | str | None = None,
        ranges: ArrayLike | None = None,
        normalize: bool | str | None = None,
    ) -> None: ...
    def settings(self) -> dict[str, Any]: ...
