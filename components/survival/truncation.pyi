from paretoloom.components.core.slots import Fitness, Survival

class Truncation(Survival):
    fitness: Fitness | None
    ties: str | None
    def __init__(self, fitness: Fitness | None = None, ties: str | None = None) -> None: ...
