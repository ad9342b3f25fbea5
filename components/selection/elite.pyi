from paretoloom.components.core.slots import Selection

class EliteSelection(Selection):
    size: int
    def __init__(self, size: int = 20) -> None: ...
