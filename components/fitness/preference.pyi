from numpy.typing import ArrayLike

from paretoloom.components.fitness.fronts import FrontFitness

class PreferenceDistance(FrontFitness):
    points: ArrayLike | None
    epsilon: float
    weights: ArrayLike | None
    ranges: str
    def __init__(
        self,
        points: ArrayLike | None = None,
        epsilon: float = 0.001,
        weights: ArrayLike | None = None,
        ranges: str = "front",
    ) -> None: ...
