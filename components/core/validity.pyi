from paretoloom.components.core.slots import Repair

class KeepValid(Repair):
    inner: Repair | None
    def __init__(self, inner: Repair | None) -> None: ...
