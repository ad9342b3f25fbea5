from paretoloom.components.core.slots import Crossover

class EdgeCrossover(Crossover):
    def __init__(self, probability: float = 0.8) -> None: ...
