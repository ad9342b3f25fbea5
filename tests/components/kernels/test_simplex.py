from math import comb

import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist

from paretoloom.components.kernels.simplex import lattice, spread_weights


@pytest.mark.parametrize(("divisions", "m"), [(99, 2), (7, 4), (4, 6), (3, 10), (1, 3)])
def test_a_lattice_size_gives_the_whole_lattice(divisions, m):
    size = comb(divisions + m - 1, m - 1)
    points = lattice(divisions, m)
    assert len(np.unique(points, axis=0)) == size
    assert (points >= 0).all() and (points.sum(axis=1) == divisions).all()
    np.testing.assert_array_equal(spread_weights(size, m), points / divisions)


@pytest.mark.parametrize(("count", "m"), [(100, 3), (92, 3), (100, 4), (100, 6), (100, 10), (7, 5)])
def test_other_sizes_are_spread_evenly(count, m):
    weights = spread_weights(count, m)
    divisions = next(h for h in range(1, 99) if comb(h + m - 1, m - 1) >= count)
    assert weights.shape == (count, m)
    np.testing.assert_allclose(weights.sum(axis=1), 1)
    np.testing.assert_allclose(weights.max(axis=0), 1)
    np.testing.assert_allclose(weights.mean(axis=0), 1 / m, atol=0.3 / m)
    assert pdist(weights).min() >= np.sqrt(2) / divisions - 1e-12
    gaps = cdist(lattice(divisions, m) / divisions, weights).min(axis=1)
    assert gaps.max() <= np.sqrt(2) / divisions + 1e-12
