from numpy.typing import ArrayLike

from paretoloom.components.arrays import CInts, Floats
from paretoloom.components.kernels.interrupt import Interrupt

def nearest_neighbours(
    points: ArrayLike, count: int, interrupt: Interrupt | None = None
) -> CInts: ...
def neighbourhoods(weights: Floats, count: int, key: str) -> CInts: ...
