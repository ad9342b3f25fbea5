from paretoloom.components.core.slots import Mutation

class SwapMutation(Mutation):
    probability: float
    def __init__(self, probability: float = 0.5) -> None: ...
