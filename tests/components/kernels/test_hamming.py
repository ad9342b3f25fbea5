import itertools
import math

import numpy as np
import pytest

from paretoloom.components.kernels.hamming import mean_hamming


@pytest.mark.parametrize(("dtype", "low", "high"), [("i1", 0, 2), ("i1", -1, 3), ("f8", 0, 2)])
def test_it_equals_the_mean_over_pairs(dtype, low, high):
    x = np.random.default_rng(1).integers(low, high, (23, 11)).astype(dtype)
    differing = [(a != b).sum() for a, b in itertools.combinations(x, 2)]
    assert mean_hamming(x) == sum(differing) / len(differing)
    assert math.isnan(mean_hamming(x[:1]))
