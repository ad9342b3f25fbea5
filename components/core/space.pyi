from collections.abc import Sequence
from typing import Self, final

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretoloom.components.arrays import AnyArray, Bools, Floats

ENCODINGS: tuple[str, ...]
KINDS: tuple[str, ...]

@final
class Space:
    encoding: str
    n: int
    words: int
    bounds: tuple[Floats, Floats]
    discrete: Bools
    def __new__(
        cls,
        encoding: str,
        n: int,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        kinds: Sequence[str] | None = None,
    ) -> Self: ...
    def decode(self, genomes: ArrayLike) -> AnyArray: ...
    def encode(self, x: ArrayLike, name: str = "x") -> NDArray[np.uint64]: ...
