from paretoloom.components.core.slots import Crossover

class DifferentialCrossover(Crossover):
    factor: float
    rate: float
    clip: bool
    def __init__(self, factor: float = 0.5, rate: float = 1.0, clip: bool = False) -> None: ...
