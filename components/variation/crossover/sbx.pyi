from paretoloom.components.core.slots import Crossover

class SBX(Crossover):
    probability: float
    eta: float
    def __init__(self, probability: float = 1.0, eta: float = 20.0) -> None: ...
