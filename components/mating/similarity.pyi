from paretoloom.components.core.slots import Mating

MAX_CANDIDATES: int

class SimilarityMating(Mating):
    alpha: int
    beta: int
    mate: str
    space: str
    drop_dominated: bool
    normalise: bool | None
    normalize: bool | None
    def __init__(
        self,
        alpha: int = 1,
        beta: int = 5,
        mate: str = "similar",
        space: str = "objective",
        drop_dominated: bool = False,
        normalise: bool | None = None,
        normalize: bool | None = None,
    ) -> None: ...
