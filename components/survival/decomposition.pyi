from paretoloom.components.core.slots import Survival

NO_LIMIT: int

class Decomposition(Survival):
    max_replacements: int | None
    replace_on_ties: bool | None
    def __init__(
        self, max_replacements: int | None = None, replace_on_ties: bool | None = None
    ) -> None: ...
