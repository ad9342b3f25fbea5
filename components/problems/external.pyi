from paretoloom.components.arrays import AnyArray, Floats
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.problems.short_way import ShortWay

class ExternalProblem(BaseProblem):
    short_way: ShortWay | None
    def values(self, x: AnyArray) -> tuple[Floats, Floats]: ...
