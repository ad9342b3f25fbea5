from typing import Any, Self, final

from numpy.typing import ArrayLike

from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.component import Component
from paretoloom.components.core.composition import Composition
from paretoloom.components.core.state import State

ADAPTIVE: str

def parse_reference(value: Any) -> Any: ...
def check_reference_fits(
    value: Any, part: Component, parts: Composition, problem: BaseProblem
) -> None: ...
def reference_for_run(value: Any, state: State) -> HypervolumeReference: ...

@final
class HypervolumeReference:
    @property
    def fixed(self) -> bool: ...
    def __new__(cls, m: int, point: ArrayLike | None = None) -> Self: ...
