from paretoloom.components.core.slots import Survival

class Generational(Survival):
    elites: int
    def __init__(self, elites: int = 0) -> None: ...
