from numpy.typing import ArrayLike

from paretoloom.components.arrays import CInts, Floats

def rank_and_crowd(points: ArrayLike) -> tuple[CInts, Floats]: ...
