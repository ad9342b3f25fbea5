from numpy.typing import ArrayLike

from paretoloom.components.fitness.fronts import FrontFitness

class Niching(FrontFitness):
    divisions: int | list[int] | None
    directions: ArrayLike | None
    def __init__(
        self, divisions: int | list[int] | None = None, directions: ArrayLike | None = None
    ) -> None: ...
