from numpy.typing import ArrayLike

from paretoloom.components.core.slots import Survival

class LeastContributor(Survival):
    reference: ArrayLike | str | None
    @property
    def hypervolume_reference(self) -> ArrayLike | str | None: ...
    def __init__(self, reference: ArrayLike | str | None = None) -> None: ...
