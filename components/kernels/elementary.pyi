from numpy.typing import ArrayLike

from paretoloom.components.arrays import Floats

FUNCTIONS: tuple[str, ...]

def tabulate(function: str, x: ArrayLike, exponent: float = 1) -> Floats: ...
