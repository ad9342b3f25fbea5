from typing import final

from paretoloom.components.core.slots import Fitness

@final
class InterleavedFitness(Fitness):
    def __init__(self, first: Fitness, second: Fitness, probability: float = 0.5) -> None: ...
