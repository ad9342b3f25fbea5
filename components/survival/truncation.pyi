from paretoloom.components.core.slots import Fitness, Survival

class Truncation(Survival):
    def __init__(self, fitness: Fitness | None = None, ties: str | None = None) -> None: ...
