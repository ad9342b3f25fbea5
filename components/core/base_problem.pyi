from collections.abc import Sequence
from typing import Any, ClassVar

from numpy.typing import ArrayLike

from paretoloom.components.arrays import AnyArray, Floats
from paretoloom.components.core.conventions import Conventions
from paretoloom.components.core.space import Space

class BaseProblem:
    provides: ClassVar[frozenset[str]]
    concurrent: bool
    name: str
    space: Space
    n_objectives: int
    senses: tuple[str, ...]
    signs: Floats
    objective_names: tuple[str, ...]
    variable_names: tuple[str, ...] | None
    conventions: Conventions
    origin: dict[str, Any] | None
    def __init__(
        self,
        name: str,
        space: Space,
        senses: Sequence[str],
        *,
        objective_names: Sequence[str] | None = None,
        variable_names: Sequence[str] | None = None,
        conventions: Conventions | None = None,
    ) -> None: ...
    def evaluate(self, x: ArrayLike) -> tuple[Floats, Floats]: ...
    def reference_front(self, n_points: int | None = None) -> Floats | None: ...
    def instance_data(self) -> Sequence[ArrayLike]: ...
    def result_variables(self) -> dict[str, tuple[tuple[str, ...], AnyArray]]: ...
    def result_coordinates(self) -> dict[str, tuple[str, Any]]: ...
    def result_attributes(self) -> dict[str, str]: ...
    def digest(self) -> str: ...
