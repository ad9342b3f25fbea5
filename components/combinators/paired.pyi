from typing import final

from paretoloom.components.core.slots import Constraints, Survival

@final
class PairedSurvival(Survival):
    first: Survival
    second: Survival
    second_constraints: Constraints
    probability: float
    def __init__(
        self,
        first: Survival,
        second: Survival,
        second_constraints: Constraints,
        probability: float = 0.15,
    ) -> None: ...
