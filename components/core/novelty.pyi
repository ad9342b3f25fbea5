from typing import Self, final

from paretoloom.components.arrays import AnyArray

@final
class Novelty:
    remembers: bool
    def __new__(cls, remembers: bool = True) -> Self: ...
    def refuse(self, genomes: AnyArray) -> None: ...
