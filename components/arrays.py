"""Names for the types of NumPy arrays, for annotations."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Bools: TypeAlias = NDArray[np.bool_]
Integers: TypeAlias = NDArray[np.int64]
Indices: TypeAlias = NDArray[np.intp]  # as NumPy gives them
CInts: TypeAlias = NDArray[np.intc]  # ranks and indices, as the compiled code keeps them
AnyArray: TypeAlias = NDArray[Any]  # such as solutions, whose type depends on the encoding
