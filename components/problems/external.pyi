from paretoloom.components.arrays import AnyArray, Floats
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.problems.plain_calls import PlainCalls

class ExternalProblem(BaseProblem):
    plain_calls: PlainCalls | None
    def values(self, x: AnyArray) -> tuple[Floats, Floats]: ...
