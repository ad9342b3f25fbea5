from typing import final

from numpy.typing import ArrayLike

from paretoloom.components.arrays import CInts, Floats

@final
class LocalPCAModel: ...

def fit_local_pca(
    points: ArrayLike, d: int, n_clusters: int, seed: int = 1
) -> tuple[CInts, Floats, Floats, Floats]: ...
