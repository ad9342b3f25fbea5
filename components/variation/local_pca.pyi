from paretoloom.components.core.slots import Mutation, Variation

class LocalPCA(Variation):
    clusters: int
    extension: float
    sampling: str
    mutation: Mutation | None
    def __init__(
        self,
        clusters: int = 5,
        extension: float = 0.25,
        sampling: str = "parent",
        mutation: Mutation | None = None,
    ) -> None: ...
