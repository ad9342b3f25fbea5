from paretoloom.components.core.slots import Mutation

class InversionMutation(Mutation):
    probability: float
    def __init__(self, probability: float = 0.5) -> None: ...
