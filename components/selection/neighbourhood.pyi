from paretoloom.components.core.slots import Selection

class NeighbourhoodSelection(Selection):
    probability: float
    def __init__(self, probability: float = 1.0) -> None: ...
