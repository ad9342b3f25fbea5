from paretoloom.components.core.slots import Fitness, Selection

class Tournament(Selection):
    size: int
    fitness: Fitness | None
    def __init__(self, size: int = 2, fitness: Fitness | None = None) -> None: ...
