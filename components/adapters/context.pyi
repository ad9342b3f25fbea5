from typing import Any, Self, final

import numpy as np
from numpy.typing import ArrayLike

from paretoloom.components.arrays import CInts, Floats
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.samples import Samples
from paretoloom.components.core.solutions import Solutions
from paretoloom.components.core.state import State

@final
class Context:
    rng: np.random.Generator
    problem: BaseProblem
    bounds: tuple[Floats, Floats]
    evaluations: int
    remaining: int
    population: Samples
    archive: Samples | None
    ideal: Floats
    nadir: Floats
    weights: Floats
    weight: Floats | None
    subproblem: int | None
    neighbours: CInts | None
    def __new__(cls, part: Any, state: State, seeded: bool = True) -> Self: ...
    def stop(self, reason: str) -> None: ...
    def pick(self) -> int: ...
    def scalarize(self, f: ArrayLike, weight: ArrayLike) -> float: ...
    def transform(self, f: ArrayLike) -> Floats: ...
    def evaluate(self, x: ArrayLike) -> tuple[Floats, float] | None: ...
    def _start(self) -> None: ...

def samples_of(table: Solutions, count: int, signs: Floats) -> Samples: ...
