from numpy.typing import ArrayLike

from paretoloom.components.arrays import CInts, Floats

class Pieces: ...

def fit_pieces(
    points: ArrayLike, d: int, n_pieces: int, seed: int = 1
) -> tuple[CInts, Floats, Floats, Floats]: ...
