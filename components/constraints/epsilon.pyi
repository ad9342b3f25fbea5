from paretoloom.components.core.slots import Constraints

class FallingEpsilon(Constraints):
    quantile: float
    until: float
    exponent: float
    def __init__(
        self, quantile: float = 0.5, until: float = 0.8, exponent: float = 5.0
    ) -> None: ...

class PushAndPull(FallingEpsilon):
    push: float
    def __init__(self, push: float = 0.5, until: float = 1.0, exponent: float = 8.0) -> None: ...
