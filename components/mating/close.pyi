from paretoloom.components.core.slots import Mating

class CloseMating(Mating):
    candidates: int
    probability: float
    def __init__(self, candidates: int = 16, probability: float = 0.5) -> None: ...
