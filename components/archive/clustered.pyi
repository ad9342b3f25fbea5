from paretoloom.components.archive.bounded import BoundedArchive

class ClusteredArchive(BoundedArchive):
    def __init__(
        self,
        capacity: int | None = None,
        normalise: bool | None = None,
        normalize: bool | None = None,
    ) -> None: ...
