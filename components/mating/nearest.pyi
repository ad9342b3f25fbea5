from paretoloom.components.core.slots import Mating

class NearestMating(Mating):
    neighbours: int | None
    normalise: bool | None
    normalize: bool | None
    def __init__(
        self,
        neighbours: int | None = None,
        normalise: bool | None = None,
        normalize: bool | None = None,
    ) -> None: ...
