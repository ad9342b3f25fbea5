from paretoloom.components.fitness.fronts import FrontFitness

class StrengthAndDensity(FrontFitness):
    normalise: bool | None
    normalize: bool | None
    def __init__(self, normalise: bool | None = None, normalize: bool | None = None) -> None: ...
