from paretoloom.components.core.slots import Crossover

class OrderCrossover(Crossover):
    probability: float
    def __init__(self, probability: float = 0.8) -> None: ...
