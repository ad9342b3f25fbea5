from numpy.typing import ArrayLike

from paretoloom.components.core.slots import Survival

class HypeTruncation(Survival):
    samples: int
    reference: ArrayLike | str | None
    @property
    def hypervolume_reference(self) -> ArrayLike | str | None: ...
    @property
    def hypervolume_samples(self) -> int: ...
    resample: bool
    def __init__(
        self,
        samples: int = 10_000,
        reference: ArrayLike | str | None = None,
        resample: bool = False,
    ) -> None: ...
