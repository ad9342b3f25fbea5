from paretoloom.components.core.evaluator import Improvement

class Rebreeding(Improvement):
    trials: int
    divisions: int
    def __init__(
        self, walk: Improvement | None = None, trials: int = 25, divisions: int = 32
    ) -> None: ...
