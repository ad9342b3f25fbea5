from typing import Self, final

from numpy.typing import ArrayLike

from paretoloom.components.arrays import Bools, Floats

LEAST_PENALTY: int

@final
class PenaltyDetector:
    partial: int
    def __new__(cls, m: int) -> Self: ...
    @property
    def least_penalties(self) -> Floats: ...
    def learn(self, f: ArrayLike) -> None: ...

def stand_for_penalties(f: Floats, violation: Floats) -> Bools: ...
