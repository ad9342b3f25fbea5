from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from paretoloom.components.arrays import CInts, Floats
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.samples import Samples
from paretoloom.components.core.state import State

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
    def __init__(self, part: Any, state: State) -> None: ...
    def stop(self, reason: str) -> None: ...
    def pick(self) -> int: ...
    def scalarize(self, f: ArrayLike, weight: ArrayLike) -> float: ...
    def transform(self, f: ArrayLike) -> Floats: ...
    def evaluate(self, x: ArrayLike) -> tuple[Floats, float] | None: ...
    def _start(self) -> None: ...
