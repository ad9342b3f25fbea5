from collections.abc import Sequence

from numpy.typing import ArrayLike

from paretoloom.components.arrays import Floats
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.conventions import Conventions

OBJECTIVES: tuple[str, ...]

def checked_objectives(objectives: str | Sequence[str]) -> tuple[str, ...]: ...
def needs_due_dates(objectives: Sequence[str]) -> bool: ...

class Flowshop(BaseProblem):
    def __init__(
        self,
        processing_times: ArrayLike,
        due_dates: ArrayLike | None = None,
        objectives: str | Sequence[str] | None = None,
        *,
        job_names: Sequence[str] | None = None,
        machine_names: Sequence[str] | None = None,
        conventions: Conventions | None = None,
    ) -> None: ...
    @property
    def processing_times(self) -> Floats: ...
    @property
    def due_dates(self) -> Floats | None: ...
