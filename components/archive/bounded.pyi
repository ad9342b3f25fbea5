from paretoloom.components.core.slots import Archive
from paretoloom.components.core.state import State

class BoundedArchive(Archive):
    capacity: int | None
    def __init__(self, capacity: int | None = None) -> None: ...
    def spare_rows(self, state: State) -> int: ...
