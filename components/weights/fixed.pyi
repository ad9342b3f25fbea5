from numpy.typing import ArrayLike

from paretoloom.components.arrays import Floats
from paretoloom.components.core.slots import Weights

class FixedWeights(Weights):
    vector: ArrayLike | None
    def __init__(self, vector: ArrayLike | None = None) -> None: ...
    def vector_for(self, n_objectives: int) -> Floats: ...
