"""How different a set of solutions is, in the variables."""

import math

import numpy as np

from paretoloom.components.arrays import AnyArray


def mean_hamming(x: AnyArray) -> float:
    """The mean number of differing variables over all pairs of rows; NaN without a pair.

    Each variable takes O(n) for bit strings, and O(n log n) otherwise.
    """
    n = len(x)
    if n < 2:
        return math.nan
    if x.dtype == np.int8 and x.view(np.uint8).max(initial=0) <= 1:
        ones = x.sum(axis=0, dtype=np.int64)
        differing = (ones * (n - ones)).sum()
    else:
        # In a sorted column, a value differs from all those before the first of its equals.
        ordered = np.sort(x, axis=0)
        starts = (ordered[1:] != ordered[:-1]) * np.arange(1, n)[:, None]
        differing = np.maximum.accumulate(starts, axis=0).sum()
    return float(differing / math.comb(n, 2))
