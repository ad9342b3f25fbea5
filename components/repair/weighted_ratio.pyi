from numpy.typing import ArrayLike

from paretoloom.components.core.slots import Repair

class WeightedRatioRepair(Repair):
    vector: ArrayLike | None
    normalise: bool | None
    normalize: bool | None
    def __init__(
        self,
        vector: ArrayLike | None = None,
        normalise: bool | None = None,
        normalize: bool | None = None,
    ) -> None: ...
