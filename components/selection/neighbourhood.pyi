from paretoloom.components.core.slots import Selection

class NeighbourhoodSelection(Selection):
    probability: float
    neighbours: int | None
    def __init__(self, probability: float = 1.0, neighbours: int | None = None) -> None: ...
