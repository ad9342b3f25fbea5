from paretoloom.components.core.slots import Mutation

class PolynomialMutation(Mutation):
    probability: float | None
    eta: float
    def __init__(self, probability: float | None = None, eta: float = 20.0) -> None: ...
