from paretoloom.components.arrays import AnyArray, Floats
from paretoloom.components.core.base_problem import BaseProblem

class ExternalProblem(BaseProblem):
    def values(self, x: AnyArray) -> tuple[Floats, Floats]: ...
