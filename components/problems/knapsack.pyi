from collections.abc import Sequence

from numpy.typing import ArrayLike

from paretoloom.components.arrays import Floats
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.conventions import Conventions

def paper_conventions(n_objectives: int) -> Conventions: ...

class Knapsack(BaseProblem):
    n_constraints: int
    profits: Floats
    weights: Floats
    capacities: Floats
    def __init__(
        self,
        profits: ArrayLike,
        weights: ArrayLike,
        capacities: ArrayLike,
        *,
        n_repair_objectives: int | None = None,
        objective_names: Sequence[str] | None = None,
        item_names: Sequence[str] | None = None,
        conventions: Conventions | None = None,
    ) -> None: ...
