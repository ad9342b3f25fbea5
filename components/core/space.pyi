from collections.abc import Callable, Sequence
from typing import Self, final

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretoloom.components.arrays import AnyArray, Bools, Floats
from paretoloom.components.core.description import Description

ENCODINGS: tuple[str, ...]
KINDS: tuple[str, ...]

@final
class Space:
    encoding: str
    n: int
    words: int
    bounds: tuple[Floats, Floats]
    gene_bounds: tuple[Floats, Floats]
    discrete: Bools
    whole: Bools
    plain: bool
    description: Description
    repair: Callable[[AnyArray], ArrayLike] | None
    def __new__(
        cls,
        encoding: str,
        n: int,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        kinds: Sequence[str] | None = None,
        log: ArrayLike | None = None,
        step: ArrayLike | None = None,
        simplexes: Sequence[tuple[int, int]] = (),
        subsets: Sequence[tuple[int, int, int]] = (),
        names: Sequence[str] | None = None,
        repair: Callable[[AnyArray], ArrayLike] | None = None,
    ) -> Self: ...
    def decode(self, genomes: ArrayLike) -> AnyArray: ...
    def encode(
        self,
        x: ArrayLike,
        name: str = "x",
        settled: bool = True,
        titles: Sequence[str] | None = None,
    ) -> NDArray[np.uint64]: ...
    def pack(self, values: Floats) -> NDArray[np.uint64]: ...
    def repaired_genomes(self, x: ArrayLike) -> NDArray[np.uint64]: ...
    def encode_repaired(self, x: ArrayLike, rows: ArrayLike) -> NDArray[np.uint64]: ...
    def to_genes(self, x: ArrayLike) -> Floats: ...
    def from_genes(self, genes: ArrayLike) -> AnyArray: ...
