from paretoloom.components.scalarizer.framed import FramedScalarizer

class WeightedSum(FramedScalarizer):
    def __init__(
        self, normalise: bool | str | None = None, normalize: bool | str | None = None
    ) -> None: ...
