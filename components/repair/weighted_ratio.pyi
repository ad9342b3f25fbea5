from numpy.typing import ArrayLike

from paretoloom.components.core.slots import Repair

class WeightedRatioRepair(Repair):
    def __init__(
        self,
        vector: ArrayLike | None = None,
        normalise: bool | None = None,
        normalize: bool | None = None,
    ) -> None: ...
