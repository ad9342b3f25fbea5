from typing import ClassVar

from paretoloom.components.problems.real import RealProblem

class BNH(RealProblem):
    n_constraints: ClassVar[int]
    def __init__(self) -> None: ...

class TNK(RealProblem):
    n_constraints: ClassVar[int]
    def __init__(self) -> None: ...

class OSY(RealProblem):
    n_constraints: ClassVar[int]
    def __init__(self) -> None: ...

class WeldedBeam(RealProblem):
    n_constraints: ClassVar[int]
    def __init__(self) -> None: ...
