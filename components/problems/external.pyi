from paretoloom.components.arrays import AnyArray, Floats
from paretoloom.components.core.problem import Problem

class ExternalProblem(Problem):
    def values(self, x: AnyArray) -> tuple[Floats, Floats]: ...
