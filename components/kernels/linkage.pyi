from typing import Self, final

from paretoloom.components.kernels.interrupt import Interrupt

@final
class Linkage:
    def __new__(cls, capacity: int, m: int, interrupt: Interrupt) -> Self: ...
