from paretoloom.components.core.evaluator import Improvement

class PaesWalk(Improvement):
    moves: int
    failures: int
    capacity: int
    divisions: int
    def __init__(
        self, moves: int = 50, failures: int = 20, capacity: int = 100, divisions: int = 32
    ) -> None: ...
