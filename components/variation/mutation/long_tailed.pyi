from paretoloom.components.core.slots import Mutation

class LongTailedMutation(Mutation):
    def __init__(
        self, probability: float | None = None, eta: float = 20.0, jumps: float = 0.2
    ) -> None: ...
