from numpy.typing import ArrayLike

from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.conventions import Conventions

MAX_FRONT_POINTS: int

def benchmark_conventions(population: int, generations: int = 250) -> Conventions: ...

class RealProblem(BaseProblem):
    def __init__(
        self,
        name: str,
        lower: ArrayLike,
        upper: ArrayLike,
        n_objectives: int,
        conventions: Conventions | None = None,
    ) -> None: ...
