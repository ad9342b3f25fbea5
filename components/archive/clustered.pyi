from paretoloom.components.archive.bounded import BoundedArchive

class ClusteredArchive(BoundedArchive):
    normalise: bool | None
    normalize: bool | None
    def __init__(
        self,
        capacity: int | None = None,
        normalise: bool | None = None,
        normalize: bool | None = None,
    ) -> None: ...
