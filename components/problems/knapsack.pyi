from collections.abc import Sequence

from numpy.typing import ArrayLike

from paretoloom.components.arrays import Floats
from paretoloom.components.core.conventions import Conventions
from paretoloom.components.core.problem import Problem

def paper_conventions(n_objectives: int) -> Conventions: ...

class Knapsack(Problem):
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
