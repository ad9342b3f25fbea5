from paretoloom.components.core.slots import Variation

class CovarianceAdaptation(Variation):
    def __init__(self, step: float = 0.2, covariance: str | None = None) -> None: ...
