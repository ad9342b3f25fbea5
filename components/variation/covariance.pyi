from paretoloom.components.core.slots import Variation

MAX_FULL_VARIABLES: int
MAX_FULL_BYTES: int

class CovarianceAdaptation(Variation):
    step: float
    covariance: str | None
    def __init__(self, step: float = 0.2, covariance: str | None = None) -> None: ...
