from typing import final

from paretoloom.components.core.evaluator import Improvement
from paretoloom.components.core.slots import Mating, Selection, Survival, Variation

class CombinedSelection(Selection):
    first: Selection
    second: Selection
    probability: float | None
    at: float | None
    def __init__(
        self,
        first: Selection,
        second: Selection,
        probability: float | None = None,
        at: float | None = None,
    ) -> None: ...

class CombinedMating(Mating):
    first: Mating
    second: Mating
    probability: float | None
    at: float | None
    def __init__(
        self,
        first: Mating,
        second: Mating,
        probability: float | None = None,
        at: float | None = None,
    ) -> None: ...

@final
class CombinedVariation(Variation):
    first: Variation
    second: Variation
    probability: float | None
    at: float | None
    def __init__(
        self,
        first: Variation,
        second: Variation,
        probability: float | None = None,
        at: float | None = None,
    ) -> None: ...

class CombinedImprovement(Improvement):
    first: Improvement | None
    second: Improvement | None
    probability: float | None
    at: float | None
    def __init__(
        self,
        first: Improvement | None = None,
        second: Improvement | None = None,
        probability: float | None = None,
        at: float | None = None,
    ) -> None: ...

@final
class CombinedSurvival(Survival):
    first: Survival
    second: Survival
    probability: float | None
    at: float | None
    def __init__(
        self,
        first: Survival,
        second: Survival,
        probability: float | None = None,
        at: float | None = None,
    ) -> None: ...
