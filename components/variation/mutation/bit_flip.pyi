from paretoloom.components.core.slots import Mutation

class BitFlip(Mutation):
    probability: float | None
    def __init__(self, probability: float | None = None) -> None: ...
