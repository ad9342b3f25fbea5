from paretoloom.components.core.evaluator import Improvement

CONVERGED: str
SPARSE: str
FULL: str

class ParetoSearch(Improvement):
    child: Improvement | None
    patience: int
    members: int | None
    def __init__(
        self, child: Improvement | None = None, patience: int = 4, members: int | None = None
    ) -> None: ...
