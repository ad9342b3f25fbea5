from paretoloom.components.archive.bounded import BoundedArchive

class GridArchive(BoundedArchive):
    divisions: int
    def __init__(self, capacity: int | None = None, divisions: int = 32) -> None: ...
