from paretoloom.components.arrays import Floats
from paretoloom.components.core.slots import Weights

class Lattice(Weights):
    neighbours: int | None
    order: str
    def __init__(self, neighbours: int | None = None, order: str = "sequential") -> None: ...
    @staticmethod
    def vectors(count: int, m: int) -> Floats: ...
