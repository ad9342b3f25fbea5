from typing import final

from paretoloom.components.core.slots import Fitness

@final
class InterleavedFitness(Fitness):
    first: Fitness
    second: Fitness
    probability: float
    def __init__(self, first: Fitness, second: Fitness, probability: float = 0.5) -> None: ...
