from typing import final

from numpy.typing import ArrayLike

from paretoloom.components.arrays import CInts, Floats

DEFAULT_SAMPLES: int
MAX_SAMPLES: int

@final
class HypervolumeSampler: ...

def estimated_losses(
    points: ArrayLike, reference: ArrayLike, k: int, samples: int, seed: int
) -> Floats: ...
def discarded(
    points: ArrayLike, reference: ArrayLike, k: int, samples: int, seed: int
) -> CInts: ...
def discarded_with_resampling(
    points: ArrayLike, reference: ArrayLike, k: int, samples: int, seed: int
) -> CInts: ...
