from paretoloom.components.core.slots import Constraints

class FallingEpsilon(Constraints):
    def __init__(
        self, quantile: float = 0.5, until: float = 0.6, exponent: float = 5.0
    ) -> None: ...
