from typing import final

from numpy.typing import ArrayLike

from paretoloom.components.arrays import CInts, Floats

@final
class Ranker: ...

def rank_and_crowd(points: ArrayLike) -> tuple[CInts, Floats]: ...
