from paretoloom.components.core.slots import Mutation

class LongTailedMutation(Mutation):
    probability: float | None
    eta: float
    jumps: float
    def __init__(
        self, probability: float | None = None, eta: float = 20.0, jumps: float = 0.2
    ) -> None: ...
