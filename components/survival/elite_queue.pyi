from paretoloom.components.core.slots import Survival

class EliteQueue(Survival):
    size: int
    growth: int
    def __init__(self, size: int = 20, growth: int = 20) -> None: ...
