from paretoloom.components.core.slots import Variation

MAX_INPUTS: int

class Screening(Variation):
    source: Variation
    model: object
    acquisition: object
    candidates: int
    memory: int
    def __init__(
        self,
        source: Variation,
        model: object = None,
        acquisition: object = None,
        candidates: int = 32,
        memory: int = 150,
    ) -> None: ...

class ModelSearch(Screening):
    steps: int
    def __init__(
        self,
        source: Variation,
        model: object = None,
        acquisition: object = None,
        candidates: int = 32,
        memory: int = 250,
        steps: int = 450,
    ) -> None: ...
