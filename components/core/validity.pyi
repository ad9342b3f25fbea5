from paretoloom.components.core.slots import Repair

class KeepValid(Repair):
    def __init__(self, inner: Repair | None) -> None: ...
