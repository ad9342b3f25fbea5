from collections.abc import Callable
from typing import Self, final

from numpy.typing import ArrayLike

from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.composition import Composition
from paretoloom.components.core.novelty import Novelty
from paretoloom.components.core.samples import Samples
from paretoloom.components.core.state import State
from paretoloom.components.kernels.penalties import PenaltyDetector

EXHAUSTED: str

@final
class Loop:
    state: State
    observer: Callable[[Loop], int | None] | None
    exchange: object
    shows_merged: bool
    def __new__(
        cls,
        problem: BaseProblem,
        composition: Composition,
        *,
        population: int,
        evaluations: int,
        seed: int = 1,
        stream: int = 0,
        brood: int | None = None,
        start: ArrayLike | Samples | None = None,
        known: Samples | None = None,
        novelty: Novelty | None = None,
        penalties: PenaltyDetector | None = None,
    ) -> Self: ...
    def remember(self, samples: Samples) -> None: ...
    def adopt(self, samples: Samples) -> None: ...
    def run(self) -> None: ...
    def population(self) -> Samples: ...
    def merged(self) -> Samples: ...
    def archived(self) -> Samples | None: ...
