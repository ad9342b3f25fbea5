from typing import Any, final

from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.composition import Composition
from paretoloom.components.core.solutions import Solutions
from paretoloom.components.core.space import Space
from paretoloom.components.kernels.interrupt import Interrupt

@final
class State:
    problem: BaseProblem
    space: Space
    parts: Composition
    interrupt: Interrupt
    pool: Solutions
    size: int
    population: int
    brood: int
    merged_capacity: int
    m: int
    n_view: int
    evaluations: int
    budget: int
    failures: int
    steps: int
    stop_reason: str
    n_notes: int
    tolerance: float
    def default(self, value: Any, convention: str) -> Any: ...
    def preferred_weights(self) -> list[float]: ...
    def reserve(self, count: int) -> int: ...
    def reserve_note(self) -> int: ...
    def new_table(self, capacity: int) -> Solutions: ...
    def draw_seed(self) -> int: ...
    def stop(self, reason: str) -> None: ...
