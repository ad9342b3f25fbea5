from typing import final

from paretoloom.components.core.slots import Variation

@final
class AdaptiveVariation(Variation):
    probability: float
    first: Variation
    second: Variation
    floor: float
    memory: float
    pressure: float
    def __init__(
        self,
        first: Variation,
        second: Variation,
        floor: float = 0.1,
        memory: float = 10.0,
        pressure: float = 2.0,
    ) -> None: ...
