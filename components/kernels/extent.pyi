from typing import final

from numpy.typing import ArrayLike

from paretoloom.components.arrays import Floats

@final
class Extent: ...

def front_worst(f: ArrayLike, ranges: ArrayLike) -> Floats: ...
def ordinary_worst(f: ArrayLike) -> Floats: ...
