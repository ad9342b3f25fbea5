from numpy.typing import ArrayLike

from paretoloom.components.core.slots import Fitness

class SharedHypervolume(Fitness):
    samples: int | None
    reference: ArrayLike | str | None
    def __init__(
        self, samples: int | None = None, reference: ArrayLike | str | None = None
    ) -> None: ...
