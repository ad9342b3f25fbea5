"""exp and log of arrays. NumPy's own give other last bits on another processor."""

import numpy as np
from numpy.typing import ArrayLike

from paretoloom.components.arrays import Floats
from paretoloom.components.kernels.elementary import tabulate


def exp(x: ArrayLike) -> Floats:
    return tabulate("exp", x).reshape(np.shape(x))


def log(x: ArrayLike) -> Floats:
    return tabulate("log", x).reshape(np.shape(x))
