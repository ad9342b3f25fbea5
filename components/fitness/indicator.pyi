from paretoloom.components.core.slots import Fitness

LEAST_KAPPA: float

class EpsilonIndicator(Fitness):
    kappa: float
    def __init__(self, kappa: float = 0.05) -> None: ...
